/**
 * `Foft`, "f of t": functions of one parameter that are evaluated together over a range, nested, and combined by ops.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Foft } from "@sauro/sci/foft";
 * const parabola = new Foft({ range: [0, 1, 3], segmentDivisor: 2, terms: (t) => [t, t * t] });
 * assert.deepEqual([...parabola.T()], [0, 0.5, 1, 2, 3]);
 * assert.deepEqual(parabola.mapT(([x, y]) => y - x), [0, -0.25, 0, 2, 6]);
 * ```
 *
 * @module
 */
export type { FoftDomain } from "./domain.ts";
export {
  type AnyTermValue,
  Foft,
  type FoftOptions,
  type FoftValue,
  type Term,
  type Terms,
  type TermValue,
} from "./foft.ts";
export type { NumericOpCode, Op, OpCode, Ops } from "./ops.ts";
export type { InaccurateDivisors, Precision } from "./precision.ts";
export type { FoftStatics } from "./statics.ts";
export type { AddTermOptions, Combined, OftOptions, TermFunction, TermObject, TThis } from "./types.ts";
