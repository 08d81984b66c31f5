// The remedy for a name that is not known: the nearest known one, or the list.

import { item } from "./document.ts";
import { type Message, say } from "./message.ts";

const MOST_LISTED = 12;

/** Edits needed to turn `a` into `b`, a swap of neighbours counting as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, k) => k)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [item(rows, i - 1), [i]];
    for (let k = 1; k <= b.length; k++) {
      const swapped =
        i > 1 && k > 1 && a[i - 1] === b[k - 2] && a[i - 2] === b[k - 1] ? item(item(rows, i - 2), k - 2) + 1 : Infinity;
      row.push(Math.min(item(above, k) + 1, item(row, k - 1) + 1, item(above, k - 1) + Number(a[i - 1] !== b[k - 1]), swapped));
    }
    rows.push(row);
  }
  return item(item(rows, a.length), b.length);
}

export function suggest(name: string, known: readonly string[], otherwise?: Message): Message {
  const typed = name.slice(0, 80).toLowerCase();
  const scored = known.map((candidate) => ({
    candidate,
    edits: typed.length > 3 && candidate.includes(typed) ? 1 : distance(typed, candidate.toLowerCase()),
  }));
  const nearest = scored.sort((a, b) => a.edits - b.edits)[0];
  if (nearest && nearest.edits <= Math.max(1, typed.length / 3) && nearest.edits < typed.length) {
    return say(`Did you mean "${nearest.candidate}"?`, `「${nearest.candidate}」の誤りではありませんか。`);
  }
  const list = known.slice(0, MOST_LISTED).join(", ") + (known.length > MOST_LISTED ? ", …" : "");
  return (
    otherwise ??
    (list
      ? say(`Use one of: ${list}.`, `${list} のいずれかを指定してください。`)
      : say("None is defined.", "定義されているものはありません。"))
  );
}
