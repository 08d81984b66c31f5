// The worker. The page may call every function of the modules that are listed here, and each of those calls `tasks/`.

import { expose, transferHandlers } from "comlink";
import { describeError } from "./errors.ts";
import { lazy } from "./lazy.ts";
import * as pair from "./pair/pair.ts";

const api = {
  pair,
  correction: lazy(() => import("./terms/correction.ts")),
  overview: lazy(() => import("./terms/overview.ts")),
  papers: lazy(() => import("./terms/papers.ts")),
  release: lazy(() => import("./terms/release.ts")),
  setUp: lazy(() => import("./terms/set-up.ts")),
  site: lazy(() => import("./terms/site.ts")),
  clauses: lazy(() => import("./terms/clauses.ts")),
  frame: lazy(() => import("./terms/frame.ts")),
  letters: lazy(() => import("./terms/letters.ts")),
  notice: lazy(() => import("./terms/notice.ts")),
  prices: lazy(() => import("./terms/prices.ts")),
  table: lazy(() => import("./terms/table.ts")),
  undo: lazy(() => import("./terms/undo.ts")),
  store: lazy(() => import("./terms/store.ts")),
};
export type Api = typeof api;

// Whatever is thrown reaches the page as an Error whose message is for the user.
const thrown = transferHandlers.get("throw");
if (thrown)
  transferHandlers.set("throw", {
    ...thrown,
    serialize: (wrapped) => thrown.serialize({ value: new Error(describeError((wrapped as { value: unknown }).value)) }),
  });

self.addEventListener("message", ({ data }: MessageEvent<MessagePort>) => expose(api, data), { once: true });
