// Writes src/read/pdf/cmaps.json from the cmaps/ folder of the pdfjs-dist package: node scripts/cmaps.mjs FOLDER
// A PDF that does not embed its Japanese fonts has no text without these tables.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const JAPANESE =
  /^(?:Adobe-Japan1-UCS2|(?:83pv|90msp?|90pv|Add|Ext)-RKSJ-[HV]|(?:EUC-|RKSJ-)?[HV]|UniJIS-(?:UCS2(?:-HW)?|UTF16)-[HV]|UniJIS2004-UTF16-[HV])\.bcmap$/;

const [folder] = process.argv.slice(2);
const tables = readdirSync(folder)
  .filter((name) => JAPANESE.test(name))
  .map((name) => [name.replace(".bcmap", ""), readFileSync(join(folder, name), "base64")]);
writeFileSync("src/read/pdf/cmaps.json", `${JSON.stringify(Object.fromEntries(tables), null, 2)}\n`);
copyFileSync(join(folder, "LICENSE"), "src/read/pdf/cmaps.LICENSE");
