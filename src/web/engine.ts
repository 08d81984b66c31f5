// The page's line to its worker: one request at a time, and of the previews that wait, only the last.

import { byId } from "./dom.ts";
import type { Reply, Request } from "./messages.ts";

/** The worker's code is in the page, gzipped, since a page opened from a file can load no other. */
async function startWorker(): Promise<Worker> {
  const packed = Uint8Array.from(atob(byId("worker").textContent ?? ""), (byte) => byte.charCodeAt(0));
  const code = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
}

/** `receive` is told whether more work is waiting. */
export function connect(receive: (reply: Reply, busy: boolean) => void): (request: Request) => void {
  let waiting: Request[] = [];
  let busy = false;
  const failure = {
    type: "failure",
    text: "このブラウザーでは処理を実行できませんでした。新しい Chrome または Edge でお試しください。",
  } as const;
  const started = startWorker().then((worker) => {
    worker.onerror = () => receive(failure, false);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.type !== "progress") next();
      receive(data, busy);
    };
    return worker;
  });

  function next(): void {
    const request = waiting.shift();
    busy = request !== undefined;
    if (request)
      started.then(
        (worker) => worker.postMessage(request),
        () => receive(failure, false),
      );
  }

  return (request) => {
    waiting = [...waiting.filter(({ download }) => download || request.download), request];
    if (!busy) next();
  };
}
