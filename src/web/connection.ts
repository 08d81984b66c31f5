// The page's connection to its worker. It sends one request at a time, and drops a waiting preview when a newer one comes.

import { strToU8 } from "fflate";
import { byId } from "./dom.ts";
import type { Reply, Request } from "./messages.ts";

/** The worker's code is in the page, gzipped, since a page opened from a file can load no other. */
async function startWorker(): Promise<Worker> {
  const packed = strToU8(atob(byId("worker").textContent ?? ""), true) as BlobPart;
  const code = await new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
}

const isPreview = ({ download, action }: Request): boolean => !download && !action;

/** `receive` is told whether more work is waiting, and which request is answered. */
export function connect(receive: (reply: Reply, busy: boolean, request?: Request) => void): (request: Request) => void {
  let waiting: Request[] = [];
  let current: Request | undefined;
  const failure = {
    type: "failure",
    text: "このブラウザーでは処理を実行できませんでした。新しい Chrome または Edge でお試しください。",
  } as const;
  const started = startWorker().then((worker) => {
    worker.onerror = () => receive(failure, false);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      // pdf.js, finding itself in a worker, announces itself to the page.
      if (!("type" in data)) return;
      const request = current;
      if (data.type !== "progress") next();
      receive(data, current !== undefined, request);
    };
    return worker;
  });

  function next(): void {
    const request = waiting.shift();
    current = request;
    if (request)
      started.then(
        (worker) => worker.postMessage(request),
        () => receive(failure, false),
      );
  }

  return (request) => {
    waiting = [...waiting.filter((earlier) => !isPreview(earlier) || !isPreview(request)), request];
    if (!current) next();
  };
}
