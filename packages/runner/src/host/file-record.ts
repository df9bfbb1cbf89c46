import { isFailure, type TestPartResult } from "@ttest/events";
import type {
  EarlierOwner,
  FileAccess,
  JournalEntry,
  ModuleReport,
  Owner,
  PlannedSuite,
  PlannedTest,
  ScriptCounts,
  StepKind,
} from "../messages.ts";

export interface Step {
  readonly kind: StepKind;
  readonly index: number;
  readonly startedAt: number;
  /** Undefined until the step ends. */
  duration: number | undefined;
  readonly parts: TestPartResult[];
  output: string;
  readonly warnings: string[];
  readonly properties: [string, string][];
}

/** A failure by code that a file left running in its worker, raised while a later file ran. */
export interface Stray {
  readonly owner: EarlierOwner;
  readonly part: TestPartResult;
}

/** All that the journals of one or more workers say about one file. */
export class FileRecord {
  plan: readonly PlannedSuite[] | undefined;
  readonly steps: Step[] = [];
  readonly strays: Stray[] = [];
  /** The workers that ran the file, in turn. */
  readonly workerIds: number[] = [];
  /** These two are filled only under `tracksInputs`. A job that dies reports no modules. */
  readonly accesses: FileAccess[] = [];
  readonly moduleReports: ModuleReport[] = [];
  readonly coverage: ScriptCounts[] = [];
  /** Whose leftover callback is running. */
  intruder: Owner | undefined;
  /** Set when a reloaded file declares other tests than at first, so that its results cannot be matched up. */
  hasChangedPlan = false;
  /** Where the steps of the present job start. */
  #firstStep = 0;

  constructor(readonly file: string) {}

  /** The step that the present job began last. */
  get currentStep(): Step | undefined {
    return this.steps.length > this.#firstStep ? this.steps.at(-1) : undefined;
  }

  beginJob(workerId: number): void {
    this.workerIds.push(workerId);
    this.#firstStep = this.steps.length;
    this.intruder = undefined;
  }

  apply(entry: JournalEntry): void {
    if (this.hasChangedPlan) return;
    switch (entry.type) {
      case "begin":
        this.addStep(entry.kind, entry.index, entry.at);
        break;
      case "end":
        (this.currentStep as Step).duration = entry.duration;
        break;
      case "plan":
        this.#acceptPlan(entry.suites);
        break;
      case "part":
        this.addPart(entry.owner, entry.part);
        break;
      case "output":
        this.stepOf(entry.step).output += entry.text;
        break;
      case "warning":
        this.stepOf(entry.step).warnings.push(entry.text);
        break;
      case "property":
        this.stepOf(entry.step).properties.push([entry.key, entry.value]);
        break;
      case "access":
        this.accesses.push(entry.access);
        break;
      case "modules":
        this.moduleReports.push(entry.report);
        break;
      case "coverage":
        this.coverage.push(...entry.scripts);
        break;
      case "intrusion":
        this.intruder = entry.owner;
        break;
    }
  }

  addStep(kind: StepKind, index: number, startedAt: number): Step {
    const step = { kind, index, startedAt, duration: undefined, parts: [], output: "", warnings: [], properties: [] };
    this.steps.push(step);
    return step;
  }

  addPart(owner: Owner | Step, part: TestPartResult): void {
    const target = typeof owner === "number" ? this.stepOf(owner) : owner;
    if ("parts" in target) target.parts.push({ ...part, outputOffset: target.output.length });
    else if (isFailure(part)) this.strays.push({ owner: target, part });
  }

  stepOf(numberInJob: number): Step {
    return this.steps[this.#firstStep + numberInJob] as Step;
  }

  /** The planned test at a position counted over all suites. */
  testAt(index: number): { suite: PlannedSuite; test: PlannedTest } | undefined {
    let rest = index;
    for (const suite of this.plan ?? []) {
      const test = suite.tests[rest];
      if (test) return { suite, test };
      rest -= suite.tests.length;
    }
    return undefined;
  }

  #acceptPlan(suites: readonly PlannedSuite[]): void {
    this.plan ??= suites;
    if (suites === this.plan || namesIn(suites) === namesIn(this.plan)) return;
    const message =
      "The file declared other tests when it was loaded again after a crash, so the rest cannot be resumed. Keep names the same from one load to the next.";
    this.addPart(this.currentStep as Step, { kind: "fatal", message, file: this.file });
    this.hasChangedPlan = true;
  }
}

function namesIn(suites: readonly PlannedSuite[]): string {
  return JSON.stringify(suites.map((suite) => [suite.name, suite.tests.map((test) => test.name)]));
}
