import { CheckError } from "../core/mod.ts";
import { printFail, printOk } from "./printing.ts";
import { type CheckOptions, settings } from "./settings.ts";

/** Whether a check held, and the sentence that says why. */
export interface Outcome {
  readonly ok: boolean;
  readonly message: string;
}

/** Puts the check's name and label before `detail`, and prints the result if verbose. */
export function report(caller: string, ok: boolean, detail: string, options: CheckOptions): Outcome {
  const message = `${caller}: ${options.label ? `${options.label}: ` : ""}${detail}`;
  if (options.verbose ?? settings.verbose) (ok ? printOk : printFail)(message);
  return { ok, message };
}

/** Turns a failure into a `CheckError`. */
export function enforce({ ok, message }: Outcome): void {
  if (!ok) throw new CheckError(message);
}
