// Runs NAME.bundle.cjs, which is one function expression, through V8's code cache.
// The cache is kept beside the bundle, so it is as trustworthy as the bundle.
"use strict";
const { readFileSync, renameSync, unlinkSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { Script } = process.getBuiltinModule("node:vm");
const { now } = Date;

const stem = __filename.slice(0, -".cjs".length);
const bundlePath = `${stem}.bundle.cjs`;
const cachePath = `${stem}.${process.version}-${process.arch}.cache`;
const source = readFileSync(bundlePath, "latin1"); // It is all ASCII, and this decoding is a plain copy.

// A cache file is: the hash that ends the bundle, when it was first and last written, and the code twice.
// V8 checks only the source's length and may crash on damaged code; comparing two copies is the quickest check.
const HASH_SIZE = 16;
const HEADER_SIZE = HASH_SIZE + 16;
const hash = source.slice(-HASH_SIZE);

function readCache() {
  try {
    const file = readFileSync(cachePath);
    const middle = (HEADER_SIZE + file.length) >> 1;
    const code = file.subarray(HEADER_SIZE, middle);
    if (file.toString("latin1", 0, HASH_SIZE) !== hash || !code.equals(file.subarray(middle))) return undefined;
    return { code, created: file.readDoubleLE(HASH_SIZE), written: file.readDoubleLE(HASH_SIZE + 8) };
  } catch {
    return undefined;
  }
}

function writeCache(created = now()) {
  const temporary = `${cachePath}.${process.pid}.cache`;
  try {
    const header = Buffer.alloc(HEADER_SIZE, hash);
    header.writeDoubleLE(created, HASH_SIZE);
    header.writeDoubleLE(now(), HASH_SIZE + 8);
    const code = script.createCachedData();
    writeFileSync(temporary, Buffer.concat([header, code, code]));
    renameSync(temporary, cachePath);
  } catch {
    // A read-only or full disk only makes the next start slower.
    try {
      unlinkSync(temporary);
    } catch {}
  }
}

const cache = readCache();
const script = new Script(source, { filename: bundlePath, cachedData: cache?.code });

// Written at exit, the cache holds the functions that this run compiled. Writing it again whenever its age has
// doubled adds those that other kinds of run need, at a cost that tends to nothing.
if (!cache || script.cachedDataRejected) process.once("exit", () => writeCache());
else if (now() - cache.written > cache.written - cache.created) process.once("exit", () => writeCache(cache.created));

// Code restored from the cache cannot call import() on Node 20, so it borrows this one.
const importNatively = (specifier, options) => import(specifier, options);
script.runInThisContext()(exports, require, module, bundlePath, __dirname, importNatively);
