// A thread that talks to the host while the test's own thread is blocked. A host that dies is replaced at the next run.
const { fork } = require("node:child_process");
const { join } = require("node:path");
const { port, answered } = require("node:worker_threads").workerData;

let host;

function answer(result) {
  port.postMessage(result);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function startHost() {
  // Nearly all that a run allocates is garbage when it ends, so a large young heap spares most collections.
  // And functions that are made anew for each run do not repay optimising.
  const execArgv = ["--no-opt", "--min-semi-space-size=32", "--max-semi-space-size=32"];
  const started = fork(join(__dirname, "host.cjs"), { execArgv, stdio: ["ignore", "ignore", "pipe", "ipc"] });
  let crash = "";
  started.stderr.on("data", (text) => (crash += text));
  return started.on("message", answer).on("close", (status, signal) => {
    host = undefined;
    answer({ failure: `ended its process (${status ?? signal})\n${crash}` });
  });
}

port.on("message", (request) => {
  if (request === "stop") return host?.kill("SIGKILL");
  host ??= startHost();
  host.send(request);
});
