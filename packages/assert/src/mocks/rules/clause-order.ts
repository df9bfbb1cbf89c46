import { captureCallSite } from "../../core/call-site.ts";
import { reportFailure } from "../../core/report.ts";
import { asOwnWork } from "../own-work.ts";

const REPEATABLE = ["inSequence", "after", "willOnce"];

/** Holds the clauses of a rule to gMock's order, so that every rule reads the same way. */
export class ClauseOrder<Clause extends string> {
  readonly #setter: string;
  readonly #order: readonly Clause[];
  #latest: Clause | undefined;

  constructor(setter: string, order: readonly Clause[]) {
    this.#setter = setter;
    this.#order = order;
  }

  /** Fails the test if `clause` is out of place. */
  add(clause: Clause): void {
    const latest = this.#latest;
    if (latest === undefined || this.#order.indexOf(clause) > this.#order.indexOf(latest)) {
      this.#latest = clause;
    } else if (clause !== latest) {
      const order = this.#order.map((each) => `.${each}()`).join(", ");
      misplaced(
        `.${clause}() cannot come after .${latest}(). The clauses of ${this.#setter}() go in this order:\n${order}`,
      );
    } else if (!REPEATABLE.includes(clause)) {
      const advice = clause === "with" ? " Join the matchers with allOf()." : "";
      misplaced(`.${clause}() cannot appear more than once in an ${this.#setter}().${advice}`);
    }
  }
}

function misplaced(message: string): void {
  asOwnWork(() => reportFailure(message, { site: captureCallSite() }));
}
