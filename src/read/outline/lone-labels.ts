import { rankOf, splitLabel } from "../../document/label.ts";
import { withoutIcon } from "../../document/title.ts";
import { CLOSE, OPEN } from "../../japanese/brackets.ts";
import { IN_SENTENCE } from "../../japanese/sentences.ts";
import type { Line } from "../line.ts";
import { spanOver } from "../source-lines.ts";

/** （目的） */
const CAPTION = new RegExp(`^${OPEN}${IN_SENTENCE}{1,40}${CLOSE}$`);
/** A longer line is more than a label or an icon. */
const LONGEST_LABEL = 11;

/** Puts a number or an icon that stands alone on its line together with the text, or the caption, on the next. */
export function joinLoneLabels(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const previous = joined.at(-1);
    if (!previous || previous.text.length > LONGEST_LABEL || previous.cells || line.cells) {
      joined.push(line);
      continue;
    }
    const lone = line.bullet || previous.literal ? undefined : splitLabel(previous.text);
    const plain = lone?.rest === "" && !line.heading && !line.digest && !splitLabel(line.text);
    const belongs =
      plain &&
      (rankOf(lone.label) < 0
        ? !previous.heading
        : rankOf(lone.label) > 0 && CAPTION.test(line.text) && !CAPTION.test(joined.at(-2)?.text ?? ""));
    const span = spanOver(previous.span, line.span);
    if (belongs) joined[joined.length - 1] = { ...previous, text: `${previous.text}\u3000${line.text}`, span };
    else if (withoutIcon(previous.text) === "" && previous.text.length > 1 && !splitLabel(line.text))
      joined[joined.length - 1] = { ...line, text: `${previous.text} ${line.text}`, span, ends: previous.ends ?? line.ends };
    else joined.push(line);
  }
  return joined;
}
