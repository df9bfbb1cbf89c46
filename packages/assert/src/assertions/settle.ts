import { TestAbort } from "../core/abort.ts";
import { argumentTextsAt } from "../core/call-site.ts";
import { currentOrigin, deliver, type Origin, partAt } from "../core/delivery.ts";
import { messageText } from "../core/message.ts";
import { describeThrownAndWhere } from "../core/thrown.ts";
import { asOwnWork } from "../mocks/own-work.ts";
import { type Complaint, lines } from "./complaint.ts";
import type { Checked } from "./exceptions.ts";

export type Severity = "fatal" | "nonfatal";

/** Reports the complaint of an assertion, with the user's own message last. */
export function complain(severity: Severity, complaint: Complaint, message: unknown, origin = currentOrigin()): void {
  let text: string;
  try {
    text = asOwnWork(() => complaint(argumentTextsAt(origin.site) ?? []));
  } catch (thrown) {
    text = `The assertion failed, and describing the failure threw ${describeThrownAndWhere(thrown)}`;
  }
  deliver(partAt(origin.site, severity, lines(text, message === undefined ? "" : messageText(message))), origin);
}

/** Runs an async assertion so that it counts for the test and line that made it, awaited or not. */
export function settleLater(severity: Severity, message: unknown, check: (origin: Origin) => Promise<Checked>) {
  const origin = currentOrigin();
  const result = check(origin)
    .catch((thrown): Checked => {
      if (TestAbort.is(thrown)) throw thrown;
      return { complaint: () => `The assertion could not be judged: ${describeThrownAndWhere(thrown)}` };
    })
    .then(({ complaint, value }) => (complaint ? complain(severity, complaint, message, origin) : value));
  if (!isRecorded(origin)) return result;
  const ended = result.catch((abort) => {
    // With no runner and no capture left to record the failure, an unhandled rejection is its only report.
    if (!isRecorded(origin)) throw abort;
  });
  for (const capture of origin.captures) capture.pending.push(ended);
  origin.scope?.waitFor(ended);
  return result;
}

function isRecorded({ scope, captures }: Origin): boolean {
  return scope !== undefined || captures.some(({ isOpen }) => isOpen);
}
