// 約款一覧, and the screens that are reached from it. An empty workspace begins with はじめる.

import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { worker } from "../../connection.ts";
import { Note } from "../../kit/note.tsx";
import { SetUp } from "../set-up/set-up.tsx";
import { useTerms } from "../state.ts";
import { Correcting } from "./correcting.tsx";
import { List } from "./list.tsx";
import { Comparing, Errata, Reading } from "./reading.tsx";
import { screen, withTitles } from "./screen.ts";

export function Overview(): JSX.Element | null {
  const { value: shelf, problem } = useTerms(() => withTitles(worker.overview.shelf()), []);
  useLayoutEffect(() => () => (screen.value = { kind: "list" }), []);
  const shown = screen.value;
  if (!shelf) return problem ? <Note tone="error">{problem}</Note> : null;
  if (!shelf.documents.length) return <SetUp shelf={shelf} />;
  switch (shown.kind) {
    case "list":
      return <List shelf={shelf} />;
    case "set-up":
      return <SetUp shelf={shelf} />;
    case "read":
      return <Reading shelf={shelf} version={shown.version} />;
    case "compare":
      return <Comparing shelf={shelf} asked={shown} />;
    case "correct":
      return <Correcting shelf={shelf} asked={shown} />;
    case "errata":
      return <Errata name={shown} />;
  }
}
