// Finds a file's format from its content. A format that cannot be read is refused, with advice on how to convert it.

import { type Message, refuse, say } from "../document/message.ts";

export const SAVE_AS_DOCX: Message = say(
  "Open it in Word and save it as a Word document (.docx).",
  "Word で開き、「Word 文書（.docx）」として保存し直してください。",
);

export function refusePassword(): never {
  return refuse(
    say("The file is protected by a password.", "ファイルがパスワードで保護されています。"),
    say("Open it, remove the password, and save a copy.", "ファイルを開いてパスワードを解除し、コピーを保存してください。"),
  );
}

/** In bytes. A format shows within the start of a file, so only this much, or a few times as much, is examined. */
const HEAD = 1024;
const latin = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes);

/** Whether an OLE compound file has a stream of this name. Its directory entries are 128 bytes each, and start with the name. */
function hasStream(bytes: Uint8Array, name: string): boolean {
  const codes = Array.from(name, (letter) => letter.charCodeAt(0));
  for (let at = bytes.indexOf(codes[0] ?? 0); at >= 0; at = bytes.indexOf(codes[0] ?? 0, at + 1))
    if (codes.every((code, k) => bytes[at + 2 * k] === code)) return true;
  return false;
}

/** Undefined for a file that is some kind of text. */
export function binaryFormatOf(bytes: Uint8Array): "docx" | "pdf" | undefined {
  const head = latin(bytes.subarray(0, HEAD));
  if (head.startsWith("PK\u0003\u0004") || head.startsWith("PK\u0005\u0006")) return "docx";
  if (/(?:^|[\r\n¿])\s*%PDF-\d/.test(head)) return "pdf";
  if (![0xd0, 0xcf, 0x11, 0xe0].every((byte, at) => bytes[at] === byte)) return undefined;
  if (hasStream(bytes, "EncryptedPackage") || hasStream(bytes, "EncryptionInfo")) refusePassword();
  return refuse(
    say("This is an old Office file, such as a Word 97-2003 .doc.", "Word 97-2003（.doc）などの古い Office 形式のファイルです。"),
    SAVE_AS_DOCX,
  );
}

/** The encoding that an HTML file declares in a <meta>, or that XHTML declares in its first line. */
export function declaredCharset(bytes: Uint8Array): string | undefined {
  const name = /<(?:meta|\?xml)[^>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(latin(bytes.subarray(0, 4 * HEAD)))?.[1];
  if (name === undefined) return undefined;
  // A page that was saved again as UTF-8 often keeps its old declaration.
  const isUtf8 =
    !new TextDecoder().decode(bytes.subarray(0, 20 * HEAD), { stream: true }).includes("\ufffd") &&
    bytes.subarray(0, 20 * HEAD).some((byte) => byte > 0x7f);
  return isUtf8 ? undefined : name.toLowerCase().replace(/^cp932$/, "shift_jis");
}

/** <!doctype html> or <html>, after any XML declaration and comments. */
const OPENS_PAGE = /^\s*(?:<\?xml[^>]*>\s*|<!--(?:[^-]|-(?!->))*-->\s*)*<(?:!doctype\s+html|html|head|body|meta|title)\b/i;
/** The start of RTF, of a web archive, or of an office document saved as XML. */
const OTHER_MARKUP =
  /^(?:\{\\rtf|MIME-Version:|<\?xml[^>]*>\s*<(?:\?mso-application|w:wordDocument|pkg:package|office:document))/;

export function isHtml(text: string, name: string): boolean {
  const head = text.slice(0, 8 * HEAD);
  if (OTHER_MARKUP.test(head))
    refuse(
      say("This is RTF, a web archive or an XML document.", "リッチテキスト、Web アーカイブ、XML のいずれかの形式です。"),
      SAVE_AS_DOCX,
    );
  const opensWithBlock = /^\s*<(?:div|p|h\d|ol|ul|dl|section|article|main)[\s>]/i.test(head) && !/\.(?:md|markdown)$/i.test(name);
  return OPENS_PAGE.test(head) || opensWithBlock || (/\.x?html?$/i.test(name) && /<[a-z][^<>]*>/i.test(head));
}
