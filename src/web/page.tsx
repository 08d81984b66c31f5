// The page: its two uses under one heading. Each shows what the worker answers, and decides nothing itself.

import { signal } from "@preact/signals";
import { type JSX, render } from "preact";
import { Questions } from "./kit/dialog.tsx";
import { Icon } from "./kit/icon.tsx";
import { Status } from "./kit/status.tsx";
import { Tabs } from "./kit/tabs.tsx";
import { Pair } from "./pair/pair.tsx";
import { Whereabouts } from "./terms/store/whereabouts.tsx";
import { Terms } from "./terms/terms.tsx";

const USES = { pair: "2 つの文書を比べる", terms: "約款を管理する" } as const;
const use = signal<keyof typeof USES>("pair");

function App(): JSX.Element {
  return (
    <>
      <header class="masthead">
        <h1>yakkan</h1>
        <Tabs label="使い方" names={USES} chosen={use.value} onChoose={(chosen) => (use.value = chosen)} />
        <p>
          <Icon name="lock" />
          文書は、このパソコンの外へ送られません
        </p>
        {use.value === "terms" && <Whereabouts />}
      </header>
      <main>{use.value === "pair" ? <Pair /> : <Terms />}</main>
      <Status />
      <Questions />
    </>
  );
}

// A file that is dropped where nothing takes it would otherwise replace the page.
document.ondragover = document.ondrop = (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
};
render(<App />, document.getElementById("app") as HTMLElement);
