// biome-ignore-all lint/correctness/noUnusedVariables: the bundled code that follows uses these
// biome-ignore-all lint/suspicious/noShadowRestrictedNames: shadowing the globals is the purpose
// Starts every bundle. Tests may replace any of these; `globalThis.X` still reaches the replacement.
"use strict";
const { Promise, Date, setTimeout, clearTimeout, setImmediate, queueMicrotask } = globalThis;
const JSON = { parse: globalThis.JSON.parse, stringify: globalThis.JSON.stringify };
const originalDateNow = Date.now;

// Getters such as `promises` load more of Node when read, so they are inherited and not copied.
const originalFs = ((fs) => {
  const copy = {};
  for (const name of Object.keys(fs)) {
    const { value } = Object.getOwnPropertyDescriptor(fs, name);
    if (value) copy[name] = value;
  }
  return Object.setPrototypeOf(copy, fs);
})(require("node:fs"));

// Node copies a built-in's exports to its ES module form on every require, and a bundle has dozens of those.
const builtIns = { __proto__: null, "node:fs": originalFs };
function requireBuiltIn(name) {
  builtIns[name] ??= require(name);
  return builtIns[name];
}
