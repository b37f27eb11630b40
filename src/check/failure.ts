import { badArgument, CheckError, checkFunction, checkInteger, checkString, describe } from "../core/mod.ts";
import { report } from "./_outcome.ts";
import { printFail } from "./printing.ts";
import { type CheckOptions, checkSharedOptions, settings } from "./settings.ts";

/** The options of {@linkcode assertThrows}. */
export interface ThrowsOptions extends CheckOptions {
  /** The class that the error must belong to. */
  type?: abstract new (...args: never[]) => unknown;
  /** Text that its message must contain. */
  includes?: string;
}

/** A place in the source code. */
export interface CallerInfo {
  /** The file's URL or path. */
  readonly file: string;
  /** The line, counted from 1. */
  readonly line: number;
  /** The column, counted from 1. */
  readonly column: number;
}

/** Throws a `CheckError` with this message, printing it first if the `verbose` setting is on. */
export function fail(message: string): never {
  checkString("fail", "message", message);
  if (settings.verbose) printFail(message);
  throw new CheckError(message);
}

/**
 * Requires a synchronous function to throw, and returns what it threw.
 *
 * @throws {CheckError} if it returns, or throws something that does not match the options.
 */
export function assertThrows(action: () => unknown, options: ThrowsOptions = {}): unknown {
  const caller = "assertThrows";
  checkFunction(caller, "action", action);
  checkSharedOptions(caller, options, ["type", "includes"]);
  const { type, includes = "" } = options;
  if (type !== undefined && (typeof type !== "function" || !type.prototype)) {
    throw badArgument(caller, "type", "a class", type);
  }
  checkString(caller, "includes", includes);
  let result: unknown;
  try {
    result = action();
  } catch (cause) {
    const text = cause instanceof Error ? cause.message : typeof cause === "string" ? cause : "";
    let flaw = text.includes(includes) ? "" : `, which lacks ${JSON.stringify(includes)}`;
    if (type && !(cause instanceof type)) flaw = `, which is no ${type.name}`;
    const thrown = cause instanceof Error ? String(cause) : describe(cause);
    const { ok, message } = report(caller, flaw === "", `threw ${thrown}${flaw}`, options);
    if (ok) return cause;
    throw new CheckError(message, { cause });
  }
  throw new CheckError(report(caller, false, `returned ${describe(result)} instead of throwing`, options).message);
}

/**
 * Where a call was made: depth 0 is this call, 1 the call of the function that contains it, and so on. Undefined when
 * the engine's stack trace does not reach so far.
 */
export function callerInfo(depth: number = 0): CallerInfo | undefined {
  checkInteger("callerInfo", "depth", depth);
  // V8 writes "at name (file:1:2)" or "at file:1:2"; other engines write "name@file:1:2".
  const frames = (new Error().stack ?? "").split("\n").filter((line) => /^\s*at |@/.test(line));
  const place = /^(?:\s*at (?:.*? \(|async )?|.*?@)(.+):(\d+):(\d+)\)?$/.exec(frames[depth + 1] ?? "");
  return place ? { file: place[1], line: Number(place[2]), column: Number(place[3]) } : undefined;
}
