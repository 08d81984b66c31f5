// A document that has the screen, under a bar from which it is saved or printed.

import type { ComponentChildren, JSX } from "preact";
import { worker } from "../../connection.ts";
import { SaveButton, type SaveFormat, type SavePoint } from "../../desk/save-check.tsx";
import { Button } from "../../kit/button.tsx";
import { Note } from "../../kit/note.tsx";
import { Paper } from "../../kit/paper.tsx";
import type { PaperName } from "../../worker/terms/papers.ts";
import { saveOrPrint } from "../saving.ts";
import { useTerms } from "../state.ts";

export function BackBar({
  onBack,
  children,
}: {
  readonly onBack: () => void;
  readonly children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="bar screen-bar">
      <Button id="back" look="quiet" icon="left" onClick={onBack}>
        戻る
      </Button>
      {children}
    </div>
  );
}

interface PaperScreenProps {
  readonly name: PaperName;
  /** What is saved, such as 正誤表. */
  readonly what: string;
  readonly formats?: readonly SaveFormat[];
  readonly onBack: () => void;
  /** What the bar has between its two buttons. */
  readonly children: ComponentChildren;
}

export function PaperScreen({
  name,
  what,
  formats = ["html", "print", "docx"],
  onBack,
  children,
}: PaperScreenProps): JSX.Element {
  // The name comes back with the answer, so that what is saved is what is shown.
  const { value, problem } = useTerms(async () => ({ ...(await worker.papers.show(name)), name }), [JSON.stringify(name)]);
  const items = value?.concerns ?? [];
  const points: SavePoint[] = items.length ? [{ tone: "warning", heading: "次の点を確かめてください", items }] : [];
  return (
    <>
      <BackBar onBack={onBack}>
        {children}
        {value && (
          <SaveButton
            what={what}
            points={points}
            formats={formats}
            onSave={(format) => worker.papers.save(value.name, format).then(saveOrPrint)}
          />
        )}
      </BackBar>
      {problem && <Note tone="error">{problem}</Note>}
      {value && <Paper html={value.html} label={what} />}
    </>
  );
}
