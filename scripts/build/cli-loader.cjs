#!/usr/bin/env node
// The command. It runs main.cjs from V8's code cache, since compiling that takes longer than checking a file.
const { readFileSync } = require("node:fs");
const Module = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "main.cjs");
// A cache fits only the Node that made it.
exports.cachePath = join(__dirname, `main-${process.version}-${process.platform}-${process.arch}.cache`);

function readCache() {
  try {
    return readFileSync(exports.cachePath);
  } catch {
    return undefined;
  }
}

exports.script = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename, cachedData: readCache() });
// The lazy chunks require main.cjs, and must get this one.
const main = Object.assign(new Module(filename), { filename, loaded: true });
require.cache[filename] = main;
exports.script.runInThisContext()(main.exports, require, main, filename, __dirname);
