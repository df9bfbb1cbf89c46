import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { delimiter, join } from "node:path";
import { BIN, CHECKOUT, type Finished, Project } from "../project.ts";
import { STRICT_PROJECT, tsc } from "../typescript.ts";
import { type Fence, fencesOf } from "./markdown.ts";
import { assertShows } from "./output.ts";

const TYPESCRIPT_LANGUAGE = /^([cm]?ts|tsx|typescript)$/i;
const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;
const TEST_FILE = /\.(test|spec)\.([cm]?[jt]s|[jt]sx)$/;
const SETTINGS_FILE = /(^|\/)(ttest\.config\.\w+|tsconfig\.json|package\.json)$/;
const TTEST_COMMAND = /^(\w+=("[^"]*"|'[^']*'|\S*) +)*ttest( |$)/;

/** Runs and type-checks the examples of one page, by the convention in CONTRIBUTING.md. */
export async function checkPage(name: string, markdown: string): Promise<void> {
  const page = new Page(name);
  for (const fence of fencesOf(markdown)) await page.take(fence);
  await page.runWaitingTests();
  await page.checkTypes();
}

const unindented = (text: string) => text.trim().replace(/^[ \t]+/gm, "");

function assertEnded({ code, stdout, stderr }: Finished, isExpected: boolean, what: string): string {
  assert.ok(isExpected, `${what} exited with ${code}:\n${stdout}${stderr}`);
  return stdout + stderr;
}

class Page {
  private readonly project = new Project({ ".gitignore": "node_modules\n" });
  /** Test files that must pass, kept for one run together. */
  private waitingTests: string[] = [];
  private uncheckedFiles = false;
  private readonly typeScriptFiles = new Set<string>();

  constructor(private readonly name: string) {
    this.project.link("node_modules/@ttest/core", CHECKOUT);
    this.project.link("node_modules/.bin/ttest", BIN);
    for (const dependency of readdirSync(join(CHECKOUT, "node_modules")).filter(
      (entry) => !/^(\.|@ttest$)/.test(entry),
    )) {
      this.project.link(`node_modules/${dependency}`, join(CHECKOUT, "node_modules", dependency));
    }
  }

  async take(fence: Fence): Promise<void> {
    const place = `${this.name}:${fence.line}`;
    const unknown = fence.attributes.find((attribute) => !/^(fails$|file=.|from=.)/.test(attribute));
    assert.ok(!unknown, `${place}: "${unknown}" is none of file=PATH, from=PATH and fails`);
    const attribute = (key: string) => fence.attributes.find((word) => word.startsWith(key))?.slice(key.length);
    const from = attribute("from=");
    const file = attribute("file=");
    const fails = fence.attributes.includes("fails");

    let printed: string | undefined;
    if (from) printed = await this.takeExcerpt(fence, from, place);
    else if (file) printed = await this.takeFile(fence, file, fails, place);
    else if (TYPESCRIPT_LANGUAGE.test(fence.language)) printed = await this.takeUnnamedTest(fence, fails, place);
    else if (fence.language === "sh") printed = await this.takeCommands(fence, fails, place);

    if (printed === undefined) assert.ok(!fails, `${place}: is marked to fail, but runs nothing`);
    else if (fence.output !== undefined) assertShows(printed, fence.output, place);
  }

  private async takeExcerpt({ code, output }: Fence, path: string, place: string): Promise<string | undefined> {
    const original = join(CHECKOUT, path);
    const isThere = code.trim() !== "" && unindented(readFileSync(original, "utf8")).includes(unindented(code));
    assert.ok(isThere, `${place}: is not word for word in ${path}`);
    if (output === undefined || !TEST_FILE.test(path)) return undefined;
    const result = await this.project.exec("sh", ["-c", 'cd "$0" && bin/ttest.js run "$1"', CHECKOUT, path]);
    return assertEnded(result, result.code === 0, `${place}: ${path}`);
  }

  private async takeFile(fence: Fence, path: string, fails: boolean, place: string): Promise<string | undefined> {
    const isRewrite = existsSync(this.project.path(path));
    if (isRewrite || SETTINGS_FILE.test(path)) await this.runWaitingTests();
    if (isRewrite) await this.checkTypes();
    this.project.write({ [path]: fence.code });
    if (TYPESCRIPT_FILE.test(path)) {
      this.typeScriptFiles.add(path);
      this.uncheckedFiles = true;
    } else {
      assert.ok(!TYPESCRIPT_LANGUAGE.test(fence.language), `${place}: ${path} is not the name of a TypeScript file`);
    }
    if (!TEST_FILE.test(path)) return undefined;
    if (!fails && fence.output === undefined) {
      this.waitingTests.push(path);
      return undefined;
    }
    const result = await this.project.run(["run", path]);
    const printed = assertEnded(result, result.code === (fails ? 1 : 0), `${place}: ${path}`);
    const failedUnexplained = printed.includes(`${path}.(load)`) && fence.output === undefined;
    assert.ok(!failedUnexplained, `${place}: did not load. If that is the point, show the output.\n${printed}`);
    return printed;
  }

  private async takeUnnamedTest(fence: Fence, fails: boolean, place: string): Promise<string | undefined> {
    const path = `line-${fence.line}.test.${fence.language.toLowerCase().replace("typescript", "ts")}`;
    const printed = await this.takeFile(fence, path, fails, place);
    if (fails) {
      // A reader has no such file, so it must not fail the page's later commands.
      const retired = path.replace(".test.", ".failed.");
      renameSync(this.project.path(path), this.project.path(retired));
      this.typeScriptFiles.delete(path);
      this.typeScriptFiles.add(retired);
    }
    return printed;
  }

  private async takeCommands({ code }: Fence, fails: boolean, place: string): Promise<string | undefined> {
    const lines = code.replace(/\\\n/g, " ").split("\n");
    const env = { PATH: this.project.path("node_modules/.bin") + delimiter + process.env.PATH };
    let printed: string | undefined;
    for (const command of lines.filter((line) => TTEST_COMMAND.test(line))) {
      const result = await this.project.exec("sh", ["-c", command], { env });
      const isExpected = result.code !== null && (result.code !== 0) === fails;
      printed = (printed ?? "") + assertEnded(result, isExpected, `${place}: ${command}`);
    }
    return printed;
  }

  async runWaitingTests(): Promise<void> {
    if (this.waitingTests.length === 0) return;
    const result = await this.project.run(["run", "--brief", ...this.waitingTests.splice(0)]);
    assertEnded(result, result.code === 0, `${this.name}: the run of its test files`);
  }

  async checkTypes(): Promise<void> {
    if (!this.uncheckedFiles) return;
    this.uncheckedFiles = false;
    const result = await tsc(this.project, 7, {
      extends: existsSync(this.project.path("tsconfig.json")) ? "./tsconfig.json" : undefined,
      compilerOptions: STRICT_PROJECT,
      files: [...this.typeScriptFiles],
      include: [],
    });
    assertEnded(result, result.code === 0, `${this.name}: tsc`);
  }
}
