// Comparing two files: the first screen until there is a table, and then the desk or the notice.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { worker } from "../connection.ts";
import { Desk } from "../desk/desk.tsx";
import { type DeskSource, retouchesAfter } from "../desk/source.ts";
import { Button } from "../kit/button.tsx";
import { Note } from "../kit/note.tsx";
import { useAnswer } from "../kit/use-answer.ts";
import type { DeskPreview } from "../worker/desk/preview.ts";
import type { Choices, GivenDocument } from "./choices.ts";
import { JobBar } from "./job-bar.tsx";
import { startKeeping } from "./kept.ts";
import { NoticeScreen } from "./notice-form.tsx";
import { carryOver, followJob, isChoosing, returnToAside } from "./saving.ts";
import { Start } from "./start.tsx";
import { change, job } from "./state.ts";

startKeeping();

/** `choices` are those that the preview was made from. */
const sourceOf = (choices: Choices, preview: DeskPreview): DeskSource => ({
  preview,
  step: (action) => worker.pair.act(choices, action),
  take: (step) => change(step.what, { retouches: retouchesAfter(job.peek().choices.retouches, step) }),
  reading: (which, entries) => worker.pair.reading(choices, which, entries),
  sourcePage: (which, request) => worker.pair.sourcePage(choices.sources[which] as GivenDocument, request),
});

function SetAside(): JSX.Element {
  const buttons = (
    <>
      <Button onClick={returnToAside}>前の作業に戻る</Button>
      <Button onClick={carryOver}>この文書に引き継ぐ</Button>
      <Button onClick={() => (job.value = { ...job.value, aside: undefined })}>閉じる</Button>
    </>
  );
  return (
    <div id="set-aside" role="status">
      <Note tone="info" buttons={buttons}>
        別の文書のようですので、前の作業の日付・理由・手直しなどを外しました。会社名などは残しています。
      </Note>
    </div>
  );
}

export function Pair(): JSX.Element {
  const asked = job.value;
  const { value, problem } = useAnswer(async () => {
    const preview = await worker.pair.preview(asked.choices, asked.name);
    if (preview.belonging) followJob(preview.belonging, asked);
    return { ...asked, preview };
  }, [asked.choices]);
  const source = useMemo(() => value?.preview.desk && sourceOf(value.choices, value.preview.desk), [value]);
  if (!value || !source || isChoosing.value)
    return (
      <>
        {problem && <Note tone="error">{problem}</Note>}
        <Start preview={value?.preview} />
      </>
    );
  const { name, choices, preview } = value;
  return (
    <>
      <JobBar choices={choices} preview={preview} />
      {asked.aside && <SetAside />}
      {preview.notice ? <NoticeScreen notice={preview.notice} /> : <Desk key={name} source={source} />}
    </>
  );
}
