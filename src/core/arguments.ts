// Every check takes the public function's name and the argument's name, so that the message points at the caller's code.

import { ArgumentError } from "./errors.ts";

/** A short rendering of any value, for error messages. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const type = Object.getPrototypeOf(value)?.constructor?.name || "Object";
  return `${/^[AEIO]/.test(type) ? "an" : "a"} ${type}`;
}

/** The error for an argument that is not what `requirement` says, as in "a positive number". */
export function badArgument(caller: string, name: string, requirement: string, value: unknown): ArgumentError {
  return new ArgumentError(`${caller}: ${name} must be ${requirement}, but is ${describe(value)}`);
}

/** Requires a number; NaN and ±Infinity pass. */
export function checkNumber(caller: string, name: string, value: unknown): asserts value is number {
  if (typeof value !== "number") throw badArgument(caller, name, "a number", value);
}

/** Requires a finite number. */
export function checkFinite(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value)) throw badArgument(caller, name, "a finite number", value);
}

/** Requires a finite number above zero. */
export function checkPositive(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value) || (value as number) <= 0) throw badArgument(caller, name, "a positive number", value);
}

/** Requires a finite number that is zero or more. */
export function checkNonNegative(caller: string, name: string, value: unknown): asserts value is number {
  if (!Number.isFinite(value) || (value as number) < 0) throw badArgument(caller, name, "a finite number ≥ 0", value);
}

/** Requires an integer in [min, max]. */
export function checkInteger(
  caller: string,
  name: string,
  value: unknown,
  min: number = 0,
  max: number = Number.MAX_SAFE_INTEGER,
): asserts value is number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return;
  const range = max < Number.MAX_SAFE_INTEGER || (typeof value === "number" && value > max)
    ? `from ${min} to ${max}`
    : `≥ ${min}`;
  throw badArgument(caller, name, `an integer ${range}`, value);
}

/** Requires true or false. */
export function checkBoolean(caller: string, name: string, value: unknown): asserts value is boolean {
  if (typeof value !== "boolean") throw badArgument(caller, name, "true or false", value);
}

/** Requires a string. */
export function checkString(caller: string, name: string, value: unknown): asserts value is string {
  if (typeof value !== "string") throw badArgument(caller, name, "a string", value);
}

/** Requires a function. */
export function checkFunction(caller: string, name: string, value: unknown): void {
  if (typeof value !== "function") throw badArgument(caller, name, "a function", value);
}

/** Requires one of the listed values. */
export function checkChoice<T>(
  caller: string,
  name: string,
  value: unknown,
  choices: readonly T[],
): asserts value is T {
  if (!choices.includes(value as T)) {
    throw badArgument(caller, name, `one of ${choices.map(describe).join(", ")}`, value);
  }
}

/** Requires an options object with known keys only, because a misspelt option would otherwise be ignored in silence. */
export function checkOptions<T extends object>(caller: string, options: T, keys: readonly (keyof T & string)[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options) || ArrayBuffer.isView(options)) {
    throw badArgument(caller, "options", "an object", options);
  }
  for (const key in options) {
    if (!keys.includes(key)) {
      throw new ArgumentError(`${caller}: unknown option ${describe(key)}; the options are ${keys.join(", ")}`);
    }
  }
}
