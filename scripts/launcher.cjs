#!/usr/bin/env node
// Starts the bundled command from V8's code cache, which spares a short run a third of its time.
// A cache that another version of Node made is ignored, and the bundle is then compiled as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { Script } = require("node:vm");

const [bundle, cache] = [`${__dirname}/command.js`, `${__dirname}/command.cache`];
const script = new Script(readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
// The build runs the command once like this, so that the cache holds the functions that a comparison calls.
if (process.env.YAKKAN_WRITE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
// Nearly all that a run allocates stays in use, so the young heap might as well grow at once.
// And it is too short to repay optimising any but its hottest functions. Later versions of V8 lack that flag.
else {
  const patience = process.versions.v8.startsWith("11.3.") ? " --interrupt-budget=800000" : "";
  require("node:v8").setFlagsFromString(`--semi-space-growth-factor=16${patience}`);
}
script.runInThisContext()(require, __dirname);
