// The page's connection to its worker, which does all the work so that the page never freezes.
// `worker.pair.preview(choices)` calls that function in the worker. A refusal comes back as an Error in Japanese.

import { type Remote, wrap } from "comlink";
import { strToU8 } from "fflate";
import { complain, showProgress } from "./kit/status.tsx";
import type { Step } from "./worker/progress.ts";
import type { Api } from "./worker/worker.ts";

/** The worker's code is in the page, gzipped, since a page opened from a file can load no other. */
async function startWorker(): Promise<Worker> {
  const packed = strToU8(atob(document.getElementById("worker")?.textContent ?? ""), true) as BlobPart;
  const code = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
}

const fail = (): void => complain("このブラウザーでは処理を実行できませんでした。新しい Chrome または Edge でお試しください。");

// Calls wait in the channel until the worker has started.
const { port1, port2 } = new MessageChannel();
startWorker().then((started) => {
  started.onerror = fail;
  // PDF.js, finding itself in a worker, also announces itself to the page.
  started.onmessage = ({ data }: MessageEvent<{ readonly step?: Step }>) => data.step && showProgress(data.step);
  started.postMessage(port2, [port2]);
}, fail);

export const worker = wrap(port1) as unknown as { readonly [Room in keyof Api]: Remote<Api[Room]> };
