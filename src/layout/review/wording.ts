// Lays out the 新旧対照表 of a review. A clause in which only a value changes is just named, and the table of prices gives the value.
// So a change of wording is not lost among figures, and editions that differ only in prices share a table. The tables have the
// retouches and the remarks of the notice.

import { type Entry, isChanged } from "../../compare/comparison.ts";
import type { Retouch } from "../../compare/retouch/retouch.ts";
import { item } from "../../document/document.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { EFFECTIVE } from "../../source/bindings.ts";
import { termOf, typeOf } from "../../tariff/tariff.ts";
import { type Amendment, isSubstantive } from "../../timeline/amendment/amendment.ts";
import { publicRemarks } from "../../timeline/amendment/remarks.ts";
import { clauseName } from "../../timeline/history.ts";
import type { ProposedRevision } from "../../timeline/proposal/proposal.ts";
import { compareVersions } from "../../workspace/version.ts";
import { newSides } from "../edition-names.ts";
import { heading, type Page, paragraph } from "../page.ts";
import { groupAmendments } from "../table/shared-table.ts";
import type { Style } from "../table/style.ts";
import { layOutTable } from "../table/table.ts";
import type { ChangedText } from "./changed-texts.ts";
import type { Names } from "./names.ts";
import type { Translate } from "./phrases.ts";
import { type Printed, withoutPrinted } from "./repeated-rows.ts";

/** Finds the entries in which only bound values change, and each is in the table of prices or is the effective date. */
function valueEntries({ comparison: { entries, parameters }, new: { tariff } }: Amendment): Entry[] {
  // A parameter that holds text counts as wording, and not as a value.
  const figures = parameters.filter(({ name, label }) => typeOf(termOf(tariff, name) ?? { label, type: "text" }) !== "text");
  const listed = new Set([EFFECTIVE, ...figures.map(({ name }) => name)]);
  return entries.filter(({ kinds, old, new: now }) => {
    if (kinds.join() !== "parameter" || !old || !now) return false;
    const [before, after] = [old.block.bindings ?? [], now.block.bindings ?? []];
    return (
      before.length === after.length &&
      after.every(({ name, start, end }, at) => {
        const former = item(before, at);
        const isSame = old.block.text.slice(former.start, former.end) === now.block.text.slice(start, end);
        return isSame || (former.name === name && listed.has(name));
      })
    );
  });
}

/** The retouches that the notice has for this edition. */
function retouchesOf({ new: { document, edition } }: Amendment, announcedBy: ProposedRevision | undefined): Retouch[] {
  const announced = announcedBy?.amendments.find((other) => other.new.document === document && other.new.edition === edition);
  return announced?.comparison.retouched?.outcomes.flatMap(({ retouch, lapse }) => (lapse ? [] : retouch)) ?? [];
}

/** Compares the versions as if the new values had already been in force, so that only changes of wording remain. */
function wordsOnly(amendment: Amendment, retouches: readonly Retouch[]): Amendment {
  const { comparison, new: now } = amendment;
  const updated = new Map(valueEntries(amendment).map((entry) => [entry.old?.index, entry.new?.block]));
  const blocks = comparison.old.blocks.map((block, at) => ({ ...(updated.get(at) ?? block), parent: block.parent }));
  const old = { ...amendment.old, tariff: now.tariff, text: updated.size ? { ...comparison.old, blocks } : amendment.old.text };
  return {
    old,
    new: now,
    comparison:
      updated.size || retouches.length
        ? compareVersions(old, now, retouches.length ? { retouches } : undefined)
        : { ...comparison, parameters: [], formulas: [] },
  };
}

function pagesOf(
  { state, amendments, announcedBy }: ChangedText,
  style: Style,
  names: Names,
  printed: Printed,
  t: Translate,
): Page[] {
  const titled = (some: readonly Amendment[]): string => withQualifier(names.of(newSides(some)), state);
  const reworded = amendments
    .map((amendment) => wordsOnly(amendment, retouchesOf(amendment, announcedBy)))
    .filter(({ comparison }) => comparison.entries.some(isChanged));
  const tables = groupAmendments(reworded, true).flatMap(({ name, members, comparison, values }): Page[] => {
    const table = layOutTable(comparison, {
      style,
      remarks: announcedBy && publicRemarks(announcedBy.revision, members, comparison, { atClause: true }),
    });
    const title = titled(members);
    return [
      {
        title: name,
        nodes: [heading(title, 3), ...withoutPrinted(table, { ...item(members, 0), comparison }, title, printed, t)],
      },
      ...(values ? [{ title: `${name}の値`, nodes: [values] }] : []),
    ];
  });
  const places = amendments.flatMap((amendment) =>
    valueEntries(amendment)
      .filter(isSubstantive)
      .flatMap((entry) => (entry.new ? clauseName(amendment.comparison.new.blocks, entry.new.index) : [])),
  );
  const list = [...new Set(places)].filter(Boolean).join("、");
  const note = [
    reworded.length ? "" : t("No words change. ", "文言の変更はありません。"),
    list &&
      t(
        `Only values change in ${list}: see the figures above.`,
        `${list}は、数値だけが変わります（前掲の料金・数値の表をご覧ください）。`,
      ),
  ].join("");
  if (!note) return tables;
  // The note goes under the table of the same editions, if there is one.
  const [first] = tables;
  const isShared = first && tables.length === 1 && reworded.length === amendments.length;
  return isShared
    ? [{ ...first, nodes: [...first.nodes, paragraph(note)] }]
    : [...tables, { title: "", nodes: [heading(titled(amendments), 3), paragraph(note.trim())] }];
}

export function layOutWording(changedTexts: readonly ChangedText[], style: Style, names: Names, t: Translate): Page[] {
  const printed: Printed = new Map();
  return changedTexts.flatMap((changedText) => pagesOf(changedText, style, names, printed, t));
}
