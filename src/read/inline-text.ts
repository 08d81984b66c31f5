// How links, images and raised text are spelt out, so that a change to any of them is a change of text.

import { fold } from "../japanese/fold.ts";
import { DIGIT } from "../japanese/numerals.ts";

/** More of an address: after https://example.com, /fees or .jp. */
const GOES_ON = /^[/.?#&=-]?\w/;

/** 当社サイト（https://example.com/）. An address within the page, a bare /, or one that the text already shows, adds nothing. */
export function linkText(text: string, address: string): string {
  const bare = address.replace(/^(?:mailto|tel):|\/$/g, "");
  const at = text.indexOf(bare);
  const shown = /^(?:\/?$|#|javascript:)/i.test(address) || (at >= 0 && !GOES_ON.test(text.slice(at + bare.length)));
  return shown ? text : `${text}（${address}）`;
}

const IMAGE = "［画像";
export const EMBEDDED_OBJECT = "［埋め込みオブジェクト］";
export const TEXTLESS_PAGE = "［文字のないページ］";

export const holdsPicture = (text: string): boolean => text.includes(IMAGE) || text.includes(EMBEDDED_OBJECT);

export function imageText(description: string, address: string = ""): string {
  const about = [description, address.startsWith("data:") ? `#${digestOf(address)}` : address].filter(Boolean).join(" ");
  return about ? `${IMAGE}：${about}］` : `${IMAGE}］`;
}

const DIGIT_OR_SIGN = new RegExp(`${DIGIT}|[-+＋－−]`, "g");
const PLAIN = "0123456789+-";
const SCRIPTS = { sup: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", sub: "₀₁₂₃₄₅₆₇₈₉₊₋" } as const;

/** Raised or lowered digits become their own characters, so that 10² is not 102. Letters are marked: a^n, a^(n+1), P_(max). */
export function scriptText(text: string, script: keyof typeof SCRIPTS): string {
  // 注1 and ※ mark a note, raised or not.
  if (/\p{L}/u.test(text.replace("注", "")))
    return (script === "sup" ? "^" : "_") + (text.trim().length > 1 ? `(${text})` : text);
  return text.replace(DIGIT_OR_SIGN, (sign) => SCRIPTS[script].charAt(PLAIN.indexOf(fold(sign))));
}

/** A 64-bit fingerprint that tells two images apart. It guards against accident, not forgery. */
export function digestOf(content: Uint8Array | Uint8ClampedArray | string): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  let [a, b] = [0x811c9dc5, bytes.length];
  for (const byte of bytes) {
    a = Math.imul(a ^ byte, 0x01000193);
    b = Math.imul(b + byte, 0x9e3779b1) ^ (b >>> 15);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Struck-out words are still on the page, but no longer say what they said. */
export function struckText(text: string): string {
  return text.trim() ? `［取消線：${text}］` : text;
}

/** Struck-out runs that touch read as one. */
export const joinStruck = (text: string): string => text.replaceAll("］［取消線：", "");
