// Plays seeded edits in the editor's state, saves them as the page does, and reads the file back.
import { undo } from "prosemirror-history";
import { TextSelection } from "prosemirror-state";
import * as tables from "prosemirror-tables";
import { isNumbered, pathOf } from "../../src/document/document.ts";
import { cellTexts } from "../../src/document/row.ts";
import { addAfter, addParagraph, addTable, addUnder, paste } from "../../src/merge/editing/add.ts";
import { blocksOf, editedFrom, parentOf, reachOf } from "../../src/merge/editing/clause.ts";
import { divide, limit, limitClosingUp, limitedBy } from "../../src/merge/editing/editions.ts";
import { clauseBlocks, readTerms } from "../../src/source/terms.ts";
import { saveText, withoutBlanks } from "../../src/tasks/edit/save.ts";
import { openText, readPasted } from "../../src/tasks/edit/text.ts";
import * as commands from "../../src/web/terms/clauses/commands.ts";
import { clausesOf, layoutOf } from "../../src/web/terms/clauses/convert.ts";

/** The editor without its view. */
export async function opened(workspace, place) {
  const { source, editions, values, content } = await openText(workspace, place);
  const editor = {
    source,
    editions,
    values,
    isComposing: false,
    state: commands.stateOf(content.clauses, { editions: () => editions, isComposing: () => editor.isComposing }),
    clauses: () => clausesOf(editor.state.doc),
    dispatch: (tr) => {
      editor.state = editor.state.apply(tr);
    },
    run: (command) => command(editor.state, editor.dispatch),
    type: (text) => editor.dispatch(editor.state.tr.insertText(text)),
    /** `share` is how far into the clause the caret goes. */
    put(at, share = 1) {
      const { doc, tr } = editor.state;
      const start = layoutOf(doc).starts[at];
      const position = start + 1 + Math.round(share * doc.nodeAt(start).content.size);
      editor.dispatch(tr.setSelection(TextSelection.near(doc.resolve(position), share ? -1 : 1)));
    },
    save: (files = workspace, last = source) => saveText(files, { ...place, opened: source, last, clauses: editor.clauses() }),
  };
  return editor;
}

/** What each edition shows. Spaces at the ends of a text, and runs of them in a cell, are not kept. */
export function shownBy(clauses, editions) {
  const [blocks, reach] = [blocksOf(clauses), reachOf(clauses, editions)];
  const line = (block, at) => {
    const texts = cellTexts(block).map(
      (text, c) => (block.cells?.[c].merged ?? "") + (block.cells ? text.replace(/ +/g, " ") : text).trim(),
    );
    return `${isNumbered(block) ? pathOf(blocks, at).join(">") : ""}|${texts.join("|")}`;
  };
  return editions.map((edition) => blocks.flatMap((block, at) => (reach[at].includes(edition) ? line(block, at) : [])));
}

export const shownAndRead = async (editor, source) => ({
  shown: shownBy(withoutBlanks(editor.clauses()), editor.editions),
  read: shownBy(editedFrom(clauseBlocks((await readTerms(source, "terms.md")).clauses)), editor.editions),
});

const WORDS = [
  "当社は",
  "30日前までに",
  "とします。",
  "{{x}}",
  "{",
  "#",
  "|",
  "<b>",
  "**",
  "- ",
  "第9条 ",
  "(1) ",
  "\\",
  "&amp;",
  "<!--",
  "{#a}",
  "𠮷",
];
const PASTED = [
  "第1条（見本）\n見本の文です。\n2\t次の文です。",
  "一つ目の段落です。\n二つ目の段落です。",
  "(1)\t甲の場合\n(2)\t乙の場合",
];

export function dice(seed) {
  let state = Math.imul(seed, 2654435761);
  return (sides) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
}

/** Makes one edit, and gives its name. */
export async function randomEdit(editor, roll) {
  const { run, type, editions } = editor;
  const one = (list) => list[roll(list.length)];
  const at = roll(editor.clauses().length);
  // A save also comes before the first word of a new clause is typed.
  const sentence = () => roll(3) && type(`追加の定め${roll(100)}とします。`);
  const adding = (work) => () => run(commands.editing(work)) && sentence();
  const inTable = (command) => () => {
    const rows = [...editor.clauses().keys()].filter((k) => editor.clauses()[k].cells);
    if (!rows.length) return;
    editor.put(one(rows), roll(3) / 2);
    if (run(command)) type("欄");
  };
  const byEditions = (work, among) => () =>
    run(
      commands.editing((clauses, caret) => {
        const k = limitedBy(clauses, caret);
        const having = reachOf(clauses, editions)[among(clauses, k)] ?? editions;
        return having.length > 1 && clauses[k].kind !== "title" ? work(clauses, k, [one(having)], having) : undefined;
      }),
    ) && type("別");
  const edits = {
    type: () => type(one(WORDS) + one(WORDS)),
    value: () =>
      run(commands.insert(`{{${one(editor.values.filter(({ kind }) => kind === "value" || kind === "date")).binding}}}`)),
    enter: () => run(commands.enter) && sentence(),
    backspace: () => run(commands.backspace),
    delete: () => run(commands.forwardDelete),
    cut() {
      const { doc, selection, tr } = editor.state;
      const end = doc.resolve(Math.min(doc.content.size, selection.from + roll(60)));
      editor.dispatch(tr.setSelection(TextSelection.between(selection.$from, end)));
      type("削った跡");
    },
    after: adding((clauses, k) => (clauses[k].cells || clauses[k].kind === "title" ? undefined : addAfter(clauses, k))),
    under: adding((clauses, k) => (clauses[k].label ? addUnder(clauses, k) : undefined)),
    paragraph: adding(addParagraph),
    table: adding(addTable),
    remove: () => run(commands.removeClause),
    up: () => run(commands.moveUp),
    down: () => run(commands.moveDown),
    indent: () => run(commands.indentClause),
    outdent: () => run(commands.outdentClause),
    row: inTable(one([commands.addRow(true), commands.addRow(false), tables.deleteRow])),
    column: inTable(one([tables.addColumnAfter, tables.addColumnBefore, tables.deleteColumn])),
    divide: byEditions(divide, (_, k) => k),
    limit: byEditions(one([limit, limitClosingUp]), parentOf),
    async paste() {
      const pasted = await readPasted(one(PASTED), "");
      run(commands.editing((clauses, k) => paste(clauses, k, pasted)));
    },
    undo: () => run(undo),
  };
  const name = one(Object.keys(edits));
  const share = roll(3) / 2;
  editor.put(at, share);
  await edits[name]();
  return `${name}@${at}:${share}`;
}
