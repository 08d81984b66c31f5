// Values that two sides changed differently. A click on one makes it stand.

import type { JSX } from "preact";
import { showDate } from "../../../japanese/dates.ts";
import type { PriceConflict } from "../../../tasks/prices/conflicts.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { attempt } from "../../kit/status.tsx";
import type { Editing } from "./editing.ts";

/** The day of a release's name: 規約@2025-04-01 */
const RELEASE_DAY = /@(\d{4}-\d\d-\d\d)$/;

function nameOfSide(name: string, at: number): string {
  const day = RELEASE_DAY.exec(name)?.[1];
  return day ? `${showDate(day)}実施の版` : at ? `取り込んだ内容（${name}）` : "この改定";
}

export function Conflicts({
  place,
  files,
  conflicts,
}: Pick<Editing, "place" | "files"> & { readonly conflicts: readonly PriceConflict[] }): JSX.Element {
  const settle = (conflict: PriceConflict, side: number): unknown =>
    attempt(() => files.save(`「${conflict.label}」の選択`, (what) => worker.prices.settle(what, place, conflict, side)));
  return (
    <section class="card" id="price-conflicts">
      <h2>どちらの値にするか選んでください（残り {conflicts.length} 件）</h2>
      <p class="soft">この改定と、取り込んだ内容の両方で、同じ料金が別々に変更されています。すべて選ぶと、料金表に戻ります。</p>
      {conflicts.map((conflict) => (
        <fieldset key={conflict.path.join()} class="price-conflict">
          <legend>{conflict.label}</legend>
          <div class="halves">
            {conflict.sides.map(({ name, text }, at) => (
              <Button key={name} onClick={() => settle(conflict, at)}>
                <small>{nameOfSide(name, at)}</small>
                <b>{text ? `${text} ${conflict.unit ?? ""}` : "削除する"}</b>
              </Button>
            ))}
          </div>
        </fieldset>
      ))}
    </section>
  );
}
