#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which spares a short run a third of its time.
// A cache from another platform may crash V8, so each is named for where it was made. Without one, a chunk is compiled as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");
const { setFlagsFromString } = require("node:v8");

// A regular expression goes straight to machine code, since most would otherwise be compiled twice.
// And a run is too short to repay optimising any but its hottest functions. Later versions of V8 lack that flag.
setFlagsFromString(`--no-regexp-tier-up${process.versions.v8.startsWith("11.3.") ? " --interrupt-budget=800000" : ""}`);

/** For a comparison, touching fresh memory costs more than collecting often, on one thread. */
const SMALL_HEAP = "--semi-space-growth-factor=1 --no-parallel-scavenge --heap-growing-percent=0";
/**
 * A sheet of customers would fill the old heap with garbage, if the young one stayed small. And left to itself, V8 lets the old
 * heap grow to four times what is in use before it collects.
 */
const GROWING_HEAP = "--semi-space-growth-factor=4 --parallel-scavenge --heap-growing-percent=50";

/** A cache is valid only under the flags that it was made with, so all are made and read under the same. */
function withCacheFlags(work) {
  setFlagsFromString(SMALL_HEAP);
  const result = work();
  if (process.argv[2] !== "diff" || process.argv.includes("--tracked")) setFlagsFromString(GROWING_HEAP);
  return result;
}

const chunks = new Map();

/** The chunks' `require`. */
function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (chunks.has(name)) return chunks.get(name).exports;
  const filename = `${__dirname}/command/${name.slice(2)}`;
  const cache = `${filename}.${process.platform}-${process.arch}-${process.versions.v8}.cache`;
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = withCacheFlags(() => new Script(readFileSync(filename, "latin1"), { filename, cachedData }));
  const exports = {};
  chunks.set(name, { exports, script, cache });
  script.runInThisContext()(load, __dirname, exports);
  return exports;
}

// The build sets this variable, to add to the caches.
if (process.env.YAKKAN_WRITE_CACHE)
  process.on("exit", () => {
    for (const { script, cache } of chunks.values())
      writeFileSync(
        cache,
        withCacheFlags(() => script.createCachedData()),
      );
  });

load("./main.js");

// With nothing left to do, there is no need to wait while V8 finishes optimising and takes its heap apart.
process.once("beforeExit", () => process.exit());
