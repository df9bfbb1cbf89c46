import { readdirSync, readFileSync } from "node:fs";
import { APPLICATION_IMPORTS, APPLICATION_TESTS } from "./application-tests.ts";
import { type Sources, type TestFile, testsFrom } from "./workload.ts";

const TEMPLATES = new URL("application/", import.meta.url);
const ENTITIES = "Order Invoice Quote Refund Shipment Ticket Booking Payout Lease Claim".split(" ");

function renamed(code: string, entity: string): string {
  return code
    .replaceAll("Entity", entity)
    .replaceAll("ENTITY", entity.toUpperCase())
    .replaceAll("entity", entity.toLowerCase());
}

/** The eight modules of application/ once for each of ten entities, and a barrel of all eighty. */
function modules(): Record<string, string> {
  const written = readdirSync(TEMPLATES).flatMap((name) => {
    const code = readFileSync(new URL(name, TEMPLATES), "utf8").replaceAll('.ts";', '";');
    return ENTITIES.map((entity) => ({
      stem: `${entity.toLowerCase()}/${name.slice(0, -3)}`,
      code: renamed(code, entity),
    }));
  });
  return {
    ...Object.fromEntries(written.map(({ stem, code }) => [`src/${stem}.ts`, code])),
    "src/index.ts": written.map(({ stem }) => `export * from "./${stem}";\n`).join(""),
  };
}

export function application(fileCount: number, testsPerFile: number): Sources {
  const testFiles = Array.from({ length: fileCount }, (_, index): TestFile => {
    const entity = ENTITIES[index % ENTITIES.length] as string;
    return {
      path: `test/${entity.toLowerCase()}-${index}.test.ts`,
      imports: [`import { ${renamed(APPLICATION_IMPORTS, entity)} } from "../src/index";`],
      suite: `${entity}${index}`,
      tests: testsFrom(APPLICATION_TESTS, testsPerFile, index * testsPerFile).map(({ name, statements }) => ({
        name,
        statements: (checks) => statements(checks).map((statement) => renamed(statement, entity)),
      })),
    };
  });
  return { modules: modules(), testFiles };
}

export function oneTest(): Sources {
  const tests = testsFrom({ Adds: ({ is }) => [is("add(1, 2)", 3)] }, 1, 0);
  return {
    modules: { "src/add.ts": "export const add = (a: number, b: number): number => a + b;\n" },
    testFiles: [{ path: "test/add.test.ts", imports: ['import { add } from "../src/add";'], suite: "Add", tests }],
  };
}
