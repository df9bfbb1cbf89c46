#!/usr/bin/env node
const firstWorker = require("../dist/head-start.bundle.cjs").headStart();
require("../dist/cli.cjs").main(process.argv.slice(2), firstWorker);
