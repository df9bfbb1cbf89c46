// Draws docs/images/pretty.svg from what the built CLI prints for a small project.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCES = {
  "cart.ts": `export function checkOut(prices: number[], coupon: string) {
  console.log(\`applying \${coupon} to \${prices.length} items\`);
  const subtotal = prices.reduce((sum, price) => sum + price, 0);
  const discount = coupon === "SPRING10" ? subtotal / 10 : 0;
  return { currency: "EUR", coupon, subtotal, total: subtotal + discount };
}
`,
  "cart.test.ts": `import { expect, test } from "@ttest/core";
import { checkOut } from "./cart.ts";

test("Cart", "IgnoresAnUnknownCoupon", () => expect.eq(checkOut([20], "NOPE").total, 20));

test("Cart", "AppliesACoupon", () => {
  const order = checkOut([20, 30], "SPRING10");
  expect.eq(order, { currency: "EUR", coupon: "SPRING10", subtotal: 50, total: 45 });
});
`,
  "prices.test.ts": `import { expect, range, test } from "@ttest/core";
test.each(range(0, 24))("Price", "IsWhole", (cents) => expect.true(Number.isInteger(cents)));
`,
  "stock.test.ts": `import { skip, test } from "@ttest/core";
test("Stock", "ReservesAnItem", () => new Promise((done) => setTimeout(done, 120)));
test("Stock", "SyncsWithTheWarehouse", () => skip("no warehouse"));
`,
};

const COLORS = { 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 36: "#79c0ff", 39: "#e6edf3" };
const [CELL, LINE, MARGIN] = [8.4, 19, 20];

const inCheckout = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

function capture() {
  const project = mkdtempSync(join(tmpdir(), "ttest-picture-"));
  try {
    mkdirSync(join(project, "src"));
    for (const [name, source] of Object.entries(SOURCES)) writeFileSync(join(project, "src", name), source);
    const run = () =>
      spawnSync(process.execPath, [inCheckout("bin/ttest.js"), "run", "--reporter=pretty", "--color=yes"], {
        cwd: project,
        encoding: "utf8",
      });
    // The first run fills the cache.
    run();
    const { stdout, stderr } = run();
    if (!stdout.includes("1 failed")) throw new Error(`Unexpected output:\n${stdout}${stderr}`);
    return stdout.trimEnd().split("\n");
  } finally {
    rmSync(project, { recursive: true });
  }
}

/** Each word is pinned to its cells, so that columns line up in whatever font the reader has. */
function drawLine(line, row) {
  const style = { color: 39, weight: 22 };
  let column = 0;
  let words = "";
  for (const piece of line.split("\x1b[")) {
    const [, code, text] = /^(?:(\d+)m)?(.*)$/.exec(piece);
    if (code) style[code in COLORS ? "color" : "weight"] = Number(code);
    const weight = { 1: ' font-weight="bold"', 2: ' fill-opacity=".6"' }[style.weight] ?? "";
    for (const { 0: word, index } of text.matchAll(/\S+(?: \S+)*/g)) {
      const box = `x="${(MARGIN + (column + index) * CELL).toFixed(1)}" y="${MARGIN + row * LINE + 14}" textLength="${(word.length * CELL).toFixed(1)}"`;
      words += `<text ${box} fill="${COLORS[style.color]}"${weight}>${word.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
    }
    column += text.length;
  }
  return { words, column };
}

const lines = capture().map(drawLine);
const width = Math.ceil(Math.max(...lines.map(({ column }) => column)) * CELL + 2 * MARGIN);
const height = lines.length * LINE + 2 * MARGIN;
writeFileSync(
  inCheckout("docs/images/pretty.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-size="14" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace">
<title>A ttest run in which one test fails</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${lines.flatMap(({ words }) => words || []).join("\n")}
</svg>
`,
);
