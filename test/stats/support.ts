import { ArgumentError } from "@sauro/sci";
import { assert } from "../support/assert.ts";

export function assertNear(actual, expected, tolerance = 1e-13, label = "") {
  const isNear = actual === expected || Math.abs(actual - expected) <= tolerance * Math.abs(expected);
  assert.ok(isNear, `${label} ${actual} is not within ${tolerance} of ${expected}`);
}

export function assertRefuses(call, message) {
  assert.throws(call, (error) => error instanceof ArgumentError && message.test(error.message));
}
