import { assertClose } from "@sauro/sci/check";
import { fc } from "../support/property.ts";

/** Points that visit every row of every table several times, with few enough bits that x + 1 and 2x are exact. */
export const grid = (low, high) => Array.from({ length: (high - low) * 128 }, (_, i) => low + (i + 0.375) / 128);

/** Evenly spread, where fc.double would crowd around 0. */
export const between = (low, high) => fc.integer({ min: 1, max: 2 ** 30 }).map((i) => low + (high - low) * i / 2 ** 30);

export const assertRelative = (actual, expected, tolerance) =>
  assertClose(actual, expected, tolerance * (typeof expected === "number" ? Math.abs(expected) : expected.abs()));
