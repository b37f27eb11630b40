import { checkString } from "../core/mod.ts";
import { settings } from "./settings.ts";

function printVerdict(message: string, verdict: string, color: string): void {
  const text = message === "" ? "" : `${message} `;
  // Styling is left to the console, which knows about NO_COLOR and pipes without needing a permission.
  if (settings.colors) console.log(`%s%c${verdict}`, text, `color: ${color}`);
  else console.log(`%s${verdict}`, text);
}

/** Prints the message and a green "OK". */
export function printOk(message: string = ""): void {
  checkString("printOk", "message", message);
  printVerdict(message, "OK", "green");
}

/** Prints the message and a red "FAIL". */
export function printFail(message: string = ""): void {
  checkString("printFail", "message", message);
  printVerdict(message, "FAIL", "red");
}

/** Prints a heading for the checks that follow, if the `verbose` setting is on. */
export function printTitle(title: string): void {
  checkString("printTitle", "title", title);
  if (settings.verbose) console.log("\n=== %s ===", title);
}
