// npm run quality -- FOLDER: holds the table of each pair in FOLDER to the laws. A pair is a subfolder with old.* and new.*.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as library from "../dist/library/index.js";
import { brokenLaws, LAW_NAMES } from "./laws.mjs";

function pairsIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const files = ["old.", "new."].map((stem) => readdirSync(join(folder, name)).find((file) => file.startsWith(stem)));
      return files.includes(undefined) ? [] : { name, files: files.map((file) => join(folder, name, file)) };
    });
}

async function faultsOf({ files }) {
  try {
    return await brokenLaws(library, ...files.map((name) => ({ name, content: readFileSync(name) })));
  } catch (error) {
    if (error instanceof library.InputError) return [{ law: "refused", text: error.message }];
    throw error;
  }
}

// npm runs a script from the project's root, and says where it was called from.
const folder = process.argv[2] && resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
const pairs = folder && existsSync(folder) ? pairsIn(folder) : [];
if (!pairs.length) {
  console.error("Give a folder of pairs, each a subfolder with an old.* and a new.* file: npm run quality -- FOLDER");
  process.exit(2);
}
const counts = new Map([...LAW_NAMES, "refused"].map((law) => [law, 0]));
let kept = 0;
for (const pair of pairs) {
  const faults = await faultsOf(pair);
  kept += Number(!faults.length);
  for (const law of new Set(faults.map((fault) => fault.law))) {
    counts.set(law, counts.get(law) + 1);
    console.log(`${pair.name}: ${law}: ${faults.find((fault) => fault.law === law).text}`);
  }
}
const broken = [...counts].filter(([, count]) => count).map(([law, count]) => `, ${law} ${count}`);
console.log(`${kept} of ${pairs.length} tables keep every law${broken.join("")}`);
