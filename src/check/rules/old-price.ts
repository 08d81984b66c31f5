// Reports a price that a revision changes, where a document still has the old amount, typed in or as a value of its own.
//
//   約款: 基本料金 935.25 → 990.00        重要事項説明書: 「基本料金は、935円25銭です。」

import { isSupplement } from "../../citation/apart.ts";
import { referencesOf } from "../../citation/references.ts";
import { atBlock } from "../../document/at-block.ts";
import { type Block, item, lineage, placeOf } from "../../document/document.ts";
import { distinct, type Finding, type UnplacedFinding } from "../../document/finding.ts";
import { groupsOf } from "../../document/grouping.ts";
import { say } from "../../document/message.ts";
import { isMoney } from "../../japanese/amounts.ts";
import { DECIMAL } from "../../japanese/decimals.ts";
import { type Price, pricesIn } from "../../japanese/prices.ts";
import { withQualifier } from "../../japanese/qualifiers.ts";
import { overlaps } from "../../japanese/range.ts";
import { spellVersionName } from "../../source/names.ts";
import { blocksWithBindings, presentIn } from "../../source/terms.ts";
import { parameterFigures, type ValueChange } from "../../tariff/changes.ts";
import { isSameValue } from "../../tariff/exact.ts";
import { keyText } from "../../tariff/price-sheet.ts";
import { NO_TARIFF, own, type Tariff } from "../../tariff/tariff.ts";
import { type Amendment, amendmentsOf } from "../../timeline/amendment/amendment.ts";
import { tariffsBefore } from "../../timeline/prices.ts";
import type { Revision } from "../../workspace/revision.ts";
import { releasedVersion, releasesOf, type Version } from "../../workspace/version.ts";
import { readable, termsIfReadable, type Workspace } from "../../workspace/workspace.ts";
import { inYaml } from "../rule.ts";

interface PriceChange {
  readonly old: string;
  readonly new: string;
  /** What the price is called, and how it changes, for the message. */
  readonly name: string;
  readonly shown: readonly [old: string, now: string];
  /** The words that say what it is the price of. */
  readonly about: string;
  /** How the same document would bind it, if it is a parameter with one value. */
  readonly parameter?: string;
  readonly isTyped: boolean;
}

/** An amount with fewer significant digits, such as 1,000円, is the price of many things. */
const DISTINCTIVE_DIGITS = 3;
/** 基本料金, 手数料, プラン */
const NOUNS = /[\p{sc=Han}ァ-ヺー]{2,}/gu;
/** Nouns that stand beside any price, and so do not say which one it is. */
const OF_ANY_PRICE = /^(?:当社|弊社|会員|場合|金額|[月年日]額|税[込抜別]|消費税.*|支払|本?(?:規約|約款|契約))$/;

const isDistinctive = (value: string): boolean => value.replace(".", "").replace(/^0+|0+$/g, "").length >= DISTINCTIVE_DIGITS;
const typedIn = ({ text, bindings = [] }: Block): Price[] =>
  pricesIn(text).filter((price) => !bindings.some((binding) => overlaps(binding, price)));
const has = (block: Block, value: string): boolean => typedIn(block).some((price) => isSameValue(price.value, value));

/** The words of a block and of the heading above it. */
const wordsAt = (blocks: readonly Block[], index: number): string =>
  `${item(blocks, index).text} ${referencesOf(blocks).captionOf(Math.max(0, referencesOf(blocks).articleOf(index)))}`;

function boundChanges(parameters: readonly ValueChange[], tariff: Tariff): PriceChange[] {
  return parameters.flatMap(({ name, label, scope, key, unit, old, new: now, shown, oldUnit }): PriceChange[] => {
    const parameter = own(tariff.parameters, name);
    if (old === null || now === null || oldUnit || !DECIMAL.test(old) || !isMoney(`${unit}${parameter?.show}`)) return [];
    const words = [shown.old ?? old, shown.new ?? now] as const;
    return [
      {
        old,
        new: now,
        name: withQualifier(label, scope),
        shown: words,
        about: label,
        parameter: key ? undefined : name,
        isTyped: false,
      },
    ];
  });
}

function priceChanges({ comparison, new: { tariff } }: Amendment): PriceChange[] {
  const bound = boundChanges(comparison.parameters, tariff);
  const typed = comparison.entries.flatMap(({ old, new: now }): PriceChange[] => {
    if (!old?.marks.length || !now) return [];
    const gone = typedIn(old.block).filter(({ value }) => !has(now.block, value));
    const come = typedIn(now.block).filter(({ value }) => !has(old.block, value));
    const [name, about] = [placeOf(comparison.new.blocks, now.index), wordsAt(comparison.old.blocks, old.index)];
    return (gone.length === come.length ? gone : []).map((price, at) => {
      const { value, text } = item(come, at);
      return { old: price.value, new: value, name, shown: [price.text, text], about, isTyped: true };
    });
  });
  return [...bound, ...typed].filter(({ old }) => Number(old) !== 0);
}

function sharesName(about: string, words: string): boolean {
  // 請求書発行手数料 and 請求書の発行手数料 are one name.
  const joined = words.replaceAll("の", "");
  return (about.match(NOUNS) ?? []).some((noun) => !OF_ANY_PRICE.test(noun) && joined.includes(noun));
}

/** Whether the same amount beside these words of another document is that price. */
export const isCalledBy = ({ old, about }: Pick<PriceChange, "old" | "about">, words: string): boolean =>
  isDistinctive(old) || sharesName(about, words);

const isAbout = (change: PriceChange, words: string, isSameDocument: boolean): boolean =>
  change.isTyped && isSameDocument ? sharesName(change.about, words) : isCalledBy(change, words);

function remarkOn(
  price: Price,
  change: PriceChange,
  { new: version }: Amendment,
  revision: string,
  document: string,
): UnplacedFinding {
  const source = spellVersionName({ document: version.document, edition: version.edition });
  const [{ name, parameter }, [old, now]] = [change, change.shown];
  const binding = parameter && `{{${document === version.document ? "" : `${source}.`}${parameter}}}`;
  return {
    code: "old-price",
    severity: "warning",
    range: price,
    cause: say(
      `${price.text} is typed here, but ${revision} changes ${source} ${name} from ${old} to ${now}.`,
      `${price.text} と書かれていますが、${source} の${name}は、改定 ${revision} で ${old} から ${now} に変わります。`,
    ),
    remedy: binding
      ? say(
          `If it is that price, write ${binding}, which follows it.`,
          `同じ料金であれば、${binding} と書くと自動で反映されます。`,
        )
      : say("If it is that price, change it too.", "同じ料金であれば、ここも改めてください。"),
  };
}

/** A 附則 keeps the old figure for those who had it, and a record tells what it was. */
export const mayKeepOld = (blocks: readonly Block[], index: number): boolean =>
  !!referencesOf(blocks).apartOf(index) || lineage(blocks, index).some((at) => isSupplement(item(blocks, at)));

/** Looks in the revision's draft of a document, or else in its working text. */
async function oldPricesIn(
  workspace: Workspace,
  document: string,
  revision: Revision,
  amendments: readonly Amendment[],
): Promise<Finding[]> {
  const terms = await termsIfReadable(workspace, document, workspace.draftFor(document, revision.name));
  const before = (await workspace.releases(document)).value.findLast(({ effective }) => effective < revision.effective);
  if (!terms || !before) return [];
  const [blocks, earlier] = [blocksWithBindings(terms.clauses), blocksWithBindings(before.clauses)];
  const prices = blocks.flatMap((block, index) =>
    mayKeepOld(blocks, index) ? [] : typedIn(block).map((price) => ({ index, price })),
  );
  const findings = new Map<Price, Finding[]>();
  for (const amendment of prices.length ? amendments : []) {
    const { document: source, edition, draft } = amendment.new;
    const present = source === document ? presentIn(terms.clauses, edition) : undefined;
    // Within one document, a release accepts that two typed amounts have come to differ.
    const changes = priceChanges(amendment).filter(({ isTyped }) => !(isTyped && present && !draft));
    for (const change of changes)
      for (const { index, price } of prices) {
        if (findings.has(price) || present?.[index] === false || !isSameValue(price.value, change.old)) continue;
        const block = item(blocks, index);
        if (has(block, change.new) || (change.isTyped && present && block.cells)) continue;
        if (!earlier.some((other) => has(other, change.old)) || !isAbout(change, wordsAt(blocks, index), !!present)) continue;
        if (await isPriceAgain(workspace, amendment, change)) continue;
        findings.set(
          price,
          atBlock({ name: terms.file, blocks }, index, remarkOn(price, change, amendment, revision.name, document)),
        );
      }
  }
  return [...findings.values()].flat();
}

/** Whether a later release has brought the old amount back. */
async function isPriceAgain(
  workspace: Workspace,
  { new: version }: Amendment,
  { old }: Pick<PriceChange, "old">,
): Promise<boolean> {
  const { document, edition, effective = "" } = version;
  const latest = (await releasesOf(workspace, document, edition)).findLast((one) => one.effective > effective);
  const count = ({ text }: Version): number =>
    text.blocks.flatMap((block) => pricesIn(block.text)).filter(({ value }) => isSameValue(value, old)).length;
  return !!latest && count(releasedVersion(workspace, document, latest, edition)) > count(version);
}

/** The changes of one edition's values. */
type ChangedTariff = Pick<Version, "document" | "edition" | "tariff"> & { readonly parameters: readonly ValueChange[] };

/** A value of one document that is still what a price of another was. */
export interface OldCopy extends Pick<PriceChange, "new" | "shown"> {
  readonly document: string;
  readonly edition: string;
  readonly name: string;
  readonly key: string;
  readonly label: string;
  /** The price that changes: 規約（東）の会費 */
  readonly source: string;
  /** No other change fits it, and no edition that it may speak of keeps the old amount. */
  readonly isCertain: boolean;
}

/** If the two documents have an edition of one name, each of those is a copy only of the other. */
export async function oldCopiesIn(
  workspace: Workspace,
  revision: Revision,
  changed: readonly ChangedTariff[],
): Promise<OldCopy[]> {
  const copies: OldCopy[] = [];
  for (const document of changed.some(({ parameters }) => parameters.length) ? workspace.documents() : []) {
    const before = await readable(() => tariffsBefore(workspace, document, revision.name));
    for (const [edition, tariff] of workspace.params(document, workspace.draftFor(document, revision.name)).tariffs) {
      const sources = changed.filter(
        (one) => one.document !== document && (one.edition === edition || !workspace.editions(one.document).includes(edition)),
      );
      const changes = sources.flatMap((source) =>
        boundChanges(source.parameters, source.tariff).map((change) => ({ source, change })),
      );
      const former = before?.get(edition);
      const had = new Set(
        parameterFigures(former ?? NO_TARIFF).map(({ name, key, value }) => `${name} ${keyText(key)} ${value}`),
      );
      for (const { name, key, label, scope, value, unit, shown } of parameterFigures(tariff)) {
        if (!had.has(`${name} ${keyText(key)} ${value}`) || Number(value) === 0 || !isMoney(`${unit}${shown}`)) continue;
        const fitting = changes.filter(({ change }) => isSameValue(change.old, value) && isCalledBy(change, `${label} ${scope}`));
        const isKept = sources.some((one) => parameterFigures(one.tariff).some((figure) => isSameValue(figure.value, value)));
        const rivals = groupsOf(fitting, ({ change }) => change.new).map((same) => item(same, 0));
        for (const { source, change } of rivals)
          copies.push({
            document,
            edition,
            name,
            key: keyText(key),
            label: withQualifier(label, scope),
            new: change.new,
            shown: change.shown,
            isCertain: rivals.length === 1 && !isKept,
            source: `${withQualifier(source.document, source.edition)}の${change.name}`,
          });
      }
    }
  }
  return copies;
}

function copyFinding(
  workspace: Workspace,
  revision: Revision,
  { document, name, label, source, shown: [old, now] }: OldCopy,
): Finding[] {
  return inYaml(workspace.params(document, workspace.draftFor(document, revision.name)), ["parameters", name], {
    code: "old-price",
    severity: "warning",
    cause: say(
      `${label} is still ${old}, but ${revision.name} changes ${source} from that to ${now}.`,
      `${label}は ${old} のままですが、${source}は、改定 ${revision.name} で ${now} に変わります。`,
    ),
    remedy: say("If it is that price, change it too.", "同じ料金であれば、ここも改めてください。"),
  });
}

export async function oldPrice(workspace: Workspace, revision: Revision): Promise<Finding[]> {
  const amendments = (await readable(() => amendmentsOf(workspace, revision))) ?? [];
  const found = workspace.documents().map((document) => oldPricesIn(workspace, document, revision, amendments));
  const lasting = await Promise.all(
    amendments.map(async (amendment) => {
      const { parameters } = amendment.comparison;
      const areBack = await Promise.all(parameters.map(({ old }) => old !== null && isPriceAgain(workspace, amendment, { old })));
      return { ...amendment.new, parameters: parameters.filter((_, at) => !areBack[at]) };
    }),
  );
  const copies = await oldCopiesIn(workspace, revision, lasting);
  return [...(await Promise.all(found)).flat(), ...distinct(copies.flatMap((copy) => copyFinding(workspace, revision, copy)))];
}
