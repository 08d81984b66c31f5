// Where one job ends and another begins: saving, opening, starting anew, and setting a job aside.

import { signal } from "@preact/signals";
import { SIDES, type Which } from "../../compare/comparison.ts";
import { LARGEST_FILE } from "../../read/limits.ts";
import { uniqueName } from "../clock.ts";
import { worker } from "../connection.ts";
import { SIDE_NAMES } from "../desk/names.ts";
import { confirmed } from "../kit/dialog.tsx";
import { readPicked, save } from "../kit/files.tsx";
import { attempt } from "../kit/status.tsx";
import type { Belonging } from "../worker/pair/belonging.ts";
import { type Choices, type GivenDocument, givenOf } from "./choices.ts";
import { EXAMPLE } from "./example.ts";
import { BLANK_NOTICE, type NoticeForm } from "./notice-form-fields.ts";
import { isRemembered } from "./remembered.ts";
import { change, history, type Job, job } from "./state.ts";

/** 規約.yakkan.json, and the browser's 規約.yakkan (1).json. No document is JSON. */
const WORK_NAME = /\.json$/i;
/** Two documents and a house file, each at the limit, in base64. */
const LARGEST_WORK = 4 * LARGEST_FILE;
/** The beginning of a file is enough to choose the right refusal. */
const OPENING = 1024;

/** True while the user is giving the documents, although they could already be compared. */
export const isChoosing = signal(false);

/** Each job as it was last saved to a file or opened from one. */
const saved = new Map<string, Choices>();
/** Each job's documents, as they last were when both sides belonged to it. */
const ownSources = new Map<string, Choices["sources"]>();

const NOTICE_FIELDS = [...Object.keys(BLANK_NOTICE), "house", "not_prices"] as (keyof NoticeForm)[];
const fieldsChanged = (one: NoticeForm = BLANK_NOTICE, other: NoticeForm = BLANK_NOTICE): string[] =>
  NOTICE_FIELDS.filter((name) => one[name] !== other[name]);

const isCompanyDetail = (field: string): boolean => isRemembered(field) || field === "house";

/** The choices without what belongs to one job. The company's own details stay. */
function cleared({ notice = BLANK_NOTICE, ...choices }: Choices): Choices {
  const details = Object.fromEntries(Object.entries(notice).filter(([name]) => isCompanyDetail(name)));
  return { ...choices, title: undefined, all: false, retouches: [], notice: { ...BLANK_NOTICE, ...details } };
}

/** Files alone do not count as work, because they can be dropped in again. */
export function holdsWork({ sources, retouches, notice, title }: Choices): boolean {
  const pasted = SIDES.map((which) => sources[which]?.content).some(
    (content) => typeof content === "string" && content !== EXAMPLE.old && content !== EXAMPLE.new,
  );
  return pasted || !!title || retouches.length > 0 || !fieldsChanged(notice).every(isRemembered);
}

export function isUnsaved(one: Job | undefined): boolean {
  if (!one || !holdsWork(one.choices)) return false;
  const [now, then] = [one.choices, saved.get(one.name)];
  const settings = ({ retouches, style, strict, title }: Choices): string => JSON.stringify([retouches, style, strict, title]);
  return (
    !then ||
    SIDES.some((which) => now.sources[which] !== then.sources[which]) ||
    settings(now) !== settings(then) ||
    fieldsChanged(now.notice, then.notice).length > 0
  );
}

/** Puts another job in the page. If there is work that is in no file, the user is asked first. */
async function replaceJob(what: string, question: string, next: Job): Promise<boolean> {
  const { aside } = job.peek();
  const atRisk = isUnsaved(job.peek()) || (next !== aside && isUnsaved(aside));
  if (atRisk && !(await confirmed(question, "今の作業は、まだファイルに保存していません。", "続ける"))) return false;
  history.record(what);
  [job.value, isChoosing.value] = [next, false];
  return true;
}

export function startAnew(): void {
  const choices = { ...cleared(job.peek().choices), sources: {}, strict: false, asNotice: false };
  replaceJob("新しく始める操作", "新しく始めますか", { name: uniqueName(), choices });
}

export function openExample(): void {
  const choices = { ...cleared(job.peek().choices), sources: { old: givenOf(EXAMPLE.old), new: givenOf(EXAMPLE.new) } };
  replaceJob("例を開く操作", "例を開きますか", { name: uniqueName(), choices });
}

/** Sets the job aside once neither side is its document. While one side still is, the user may only have dropped a wrong file. */
export function followJob(belonging: Belonging, asked: Job): void {
  const { name, choices } = job.peek();
  if (belonging === "both") ownSources.set(asked.name, asked.choices.sources);
  if (belonging !== "neither" || asked.name !== name || asked.choices.sources !== choices.sources) return;
  const hadWork = choices.retouches.length || choices.title || !fieldsChanged(choices.notice).every(isCompanyDetail);
  const aside = hadWork ? { name, choices: { ...choices, sources: ownSources.get(name) ?? {} } } : job.peek().aside;
  job.value = { name: uniqueName(), choices: cleared(choices), aside };
}

export function returnToAside(): void {
  const { aside } = job.peek();
  if (aside) replaceJob("前の作業に戻る操作", "前の作業に戻りますか", aside);
}

export function carryOver(): void {
  const { name, choices, aside } = job.peek();
  if (!aside) return;
  history.record("前の作業の引継ぎ");
  job.value = {
    name,
    choices: { ...choices, retouches: [...aside.choices.retouches, ...choices.retouches], notice: aside.choices.notice },
  };
}

export function saveWork(): void {
  const { name, choices } = job.peek();
  attempt(async () => {
    save(await worker.pair.workFile(choices));
    saved.set(name, choices);
  }, "作業を保存できませんでした。");
}

/** `keptAs` is the name of work that the browser has kept, which is in no file yet. */
export async function openWork(file: File, keptAs?: string): Promise<void> {
  const next = await attempt(async (): Promise<Job> => {
    const part = file.size > LARGEST_WORK ? file.slice(0, OPENING) : file;
    const { documents, ...choices } = await worker.pair.readWork(new Uint8Array(await part.arrayBuffer()));
    const [old, now] = SIDES.map((which) => documents[which] && givenOf(documents[which].content, documents[which].name));
    return { name: keptAs ?? uniqueName(), choices: { ...choices, sources: { old, new: now } } };
  }, `「${file.name}」を開けませんでした。今の作業は、そのまま残っています。`);
  if (next && (await replaceJob("作業を開く操作", `「${file.name}」を開きますか`, next)) && !keptAs)
    saved.set(next.name, next.choices);
}

export function setSource(which: Which, given: GivenDocument | undefined, isTyped: boolean = false): void {
  change(`${SIDE_NAMES[which]}の文書の変更`, { sources: { ...job.peek().choices.sources, [which]: given } }, isTyped);
}

/** Takes a work file, both documents, or the document of one side. Without `which`, a single document fills an empty side. */
export async function takeFiles(files: readonly File[], which?: Which): Promise<void> {
  const work = files.find(({ name }) => WORK_NAME.test(name));
  if (work) return openWork(work);
  await attempt(async () => {
    const read = await Promise.all(files.slice(0, SIDES.length).map(readPicked));
    const [first, second] = read.map(({ name, content }) => givenOf(content, name));
    if (second) change("文書の読込み", { sources: { old: first, new: second } });
    else setSource(which ?? (job.peek().choices.sources.old ? "new" : "old"), first);
    if (SIDES.every((side) => job.peek().choices.sources[side])) isChoosing.value = false;
  });
}

export function swapSides(): void {
  const { old, new: now } = job.peek().choices.sources;
  change("前後の入替え", { sources: { old: now, new: old } });
}
