import { isAbsolute, relative, resolve, sep } from "node:path";
import {
  type FileResult,
  isFailure,
  isFlaky,
  type Listener,
  type TestPartResult,
  type TestResult,
  testsOf,
} from "@ttest/events";
import type { ConsoleOptions } from "../console/options.ts";
import { gtestReporter } from "../gtest/reporter.ts";
import { messageWithStack, whereClause } from "../parts.ts";
import { type Annotation, defuseWorkflowCommands, formatAnnotation } from "./commands.ts";

/** GoogleTest's console with annotations after each file. Nothing that a test prints can act as a command. */
export function githubReporter(options: ConsoleOptions): Listener {
  const log = gtestReporter({ ...options, write: (text) => options.write(defuseWorkflowCommands(text)) });
  const annotations = githubAnnotations(options);
  return {
    ...log,
    ...annotations,
    onFileEnd(file) {
      log.onFileEnd?.(file);
      annotations.onFileEnd?.(file);
    },
  };
}

/** Only the annotations, for use beside a console whose text goes through `defuseWorkflowCommands`. */
export function githubAnnotations({ write, root }: ConsoleOptions): Listener {
  const written = new Set<string>();
  let testFiles = new Set<string>();
  return {
    onProgramStart({ files }) {
      testFiles = new Set(files);
    },
    onFileEnd(file: FileResult) {
      let text = "";
      for (const annotation of testsOf([file]).flatMap((test) => annotationsOf(test, testFiles))) {
        const command = formatAnnotation({
          ...annotation,
          file: annotation.file && inRepository(annotation.file, root),
        });
        // GitHub shows few annotations, and a repeated run would spend them all on one failure.
        if (!written.has(command)) text += command;
        written.add(command);
      }
      if (text !== "") write(text);
    },
  };
}

function annotationsOf(test: TestResult, testFiles: ReadonlySet<string>): Annotation[] {
  const testPlace = testFiles.has(test.file) ? { file: test.file, line: test.line } : {};
  const annotate = (level: Annotation["level"], title: string, part: TestPartResult): Annotation => ({
    level,
    title,
    message: messageWithStack(part),
    ...(part.file === undefined ? testPlace : { file: part.file, line: part.line, col: part.column }),
  });
  if (test.status === "failed") {
    return test.parts.filter(isFailure).map((part) => annotate("error", test.fullName + whereClause(test), part));
  }
  const flake = isFlaky(test) ? test.earlierAttempts[0]?.parts.find(isFailure) : undefined;
  return flake ? [annotate("warning", `${test.fullName} is flaky`, flake)] : [];
}

/** GitHub wants paths from the top of the checkout, which a package in a monorepo is not run from. */
function inRepository(file: string, root: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  if (!workspace) return file;
  const path = relative(workspace, resolve(root, file));
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? file : path.replaceAll(sep, "/");
}
