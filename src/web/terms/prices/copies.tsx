// Says that other documents still have prices that this one changes, and offers to change them too.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { OldCopy } from "../../../check/rules/old-price.ts";
import { withQualifier } from "../../../japanese/qualifiers.ts";
import { worker } from "../../connection.ts";
import { Button } from "../../kit/button.tsx";
import { Dialog } from "../../kit/dialog.tsx";
import { Check } from "../../kit/fields.tsx";
import { Note } from "../../kit/note.tsx";
import { tell } from "../../kit/status.tsx";
import { place as userPlace } from "../state.ts";
import type { Editing, EditingDialog } from "./editing.ts";

function CopiesDialog({ place, prices, files, onClose }: EditingDialog): JSX.Element {
  const [copies] = useState(prices.copies);
  const [chosen, setChosen] = useState(copies.filter(({ isCertain }) => isCertain));
  const choose = (copy: OldCopy, isOn: boolean): void =>
    setChosen(copies.filter((one) => (one === copy ? isOn : chosen.includes(one))));
  async function follow(): Promise<void> {
    // The user stays with this document, even if one that is added comes before it.
    userPlace.value = { ...userPlace.value, document: place.document };
    await files.save("ほかの文書の料金の変更", (what) => worker.prices.follow(what, place, chosen));
    tell(`ほかの文書の料金を ${chosen.length} 件変更しました。`);
  }
  return (
    <Dialog
      heading="ほかの文書の料金も変更する"
      verb={`${chosen.length} 件を変更する`}
      disabled={!chosen.length}
      onSubmit={follow}
      onClose={onClose}
      wide
    >
      <p>同じ料金であるものを選んでください。その文書も、この改定の対象になります。</p>
      {copies.map((copy, at) => (
        <Check
          key={at}
          label={`${withQualifier(copy.document, copy.edition)}　${copy.label}：${copy.shown.join(" → ")}`}
          hint={`${copy.source}と同じ金額でした`}
          value={chosen.includes(copy)}
          onChange={(isOn) => choose(copy, isOn)}
        />
      ))}
    </Dialog>
  );
}

export function Copies(editing: Editing): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { copies } = editing.prices;
  const button = (
    <Button id="follow-prices" onClick={() => setOpen(true)}>
      あわせて変更する…
    </Button>
  );
  return (
    <>
      {copies.length > 0 && (
        <Note tone="warning" buttons={button}>
          「{[...new Set(copies.map(({ document }) => document))].join("」「")}」に、変更前と同じ金額が {copies.length}{" "}
          件残っています。
        </Note>
      )}
      {isOpen && <CopiesDialog {...editing} onClose={() => setOpen(false)} />}
    </>
  );
}
