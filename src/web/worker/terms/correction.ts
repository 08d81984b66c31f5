// 訂正: where the wrong words are, the 正誤表 that would be made, and the correction itself.

import { correct, correctionsOf, errataOf, type Slip, slipsIn } from "../../../tasks/correct.ts";
import { type Erratum, planCorrection } from "../../../timeline/correct.ts";
import type { Correction } from "../../../workspace/release.ts";
import { sheetsOf } from "../download.ts";
import { carryOut, workspace } from "./session.ts";

export const slips = (where: Parameters<typeof slipsIn>[1], wrong: string): Promise<Slip[]> => slipsIn(workspace(), where, wrong);

/** The HTML of the 正誤表. Nothing is written. */
export async function preview(erratum: Erratum): Promise<string> {
  const files = workspace();
  return sheetsOf(await errataOf(files, await planCorrection(files, erratum))).html;
}

/** Gives the corrections of its 正誤表, which has any others of the same day too. */
export async function record(erratum: Erratum, today: string): Promise<readonly Correction[]> {
  await carryOut(`「${erratum.wrong}」の訂正`, (files) => correct(files, { ...erratum, today }));
  const errata = await correctionsOf(workspace(), workspace().versionName(erratum.version).document);
  return errata.findLast((group) => group.some(({ wrong, right }) => wrong === erratum.wrong && right === erratum.right)) ?? [];
}
