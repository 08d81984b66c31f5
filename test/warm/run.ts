// Runs the built command in a process that is already started (host.cjs), and waits for it as spawnSync would.
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

/** In milliseconds. Vitest cannot time out a blocked test, so its limit is kept here too. */
const PATIENCE = 120_000;

function startRelay() {
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, answered };
  new Worker(new URL("relay.cjs", import.meta.url), { workerData, transferList: [port2], execArgv: [] }).unref();
  return { port: port1, answered };
}

let relay = null;

export function runWarm(cwd, words, env) {
  relay ??= startRelay();
  const { port, answered } = relay;
  Atomics.store(answered, 0, 0);
  port.postMessage({ cwd, words, env });
  if (Atomics.wait(answered, 0, 0, PATIENCE) === "timed-out") {
    port.postMessage("stop");
    relay = null;
    throw new Error(`yakkan ${words.join(" ")} did not end`);
  }
  const { failure, ...result } = receiveMessageOnPort(port).message;
  if (failure) throw new Error(`yakkan ${words.join(" ")} ${failure}`);
  return result;
}
