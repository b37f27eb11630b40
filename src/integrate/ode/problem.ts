import {
  asFiniteVector,
  badArgument,
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkLength,
  checkNonNegative,
  checkOptions,
  DimensionError,
  MAX_ITEMS,
} from "../../core/mod.ts";
import { asEvents } from "./events.ts";
import { asJacobian } from "./jacobian.ts";
import type { OdeEvent, OdeFunction, OdeMethod, OdeOptions } from "./types.ts";

/** The arguments of `solveOde`, checked, and with their defaults. */
export interface Problem extends Pick<OdeOptions, "jacobian" | "onProgress" | "signal"> {
  f: OdeFunction;
  y0: Float64Array;
  t0: number;
  t1: number;
  /** The times at which a step must end, in the order they are met. The last is t1. */
  stops: number[];
  relativeTolerance: number;
  absoluteTolerance: Float64Array | undefined;
  method: OdeMethod;
  events: Required<OdeEvent>[];
  maxStepSize: number;
  maxSteps: number;
}

const CALLER = "solveOde";
const KEYS = [
  "relativeTolerance",
  "absoluteTolerance",
  "method",
  "jacobian",
  "events",
  "breakPoints",
  "maxStepSize",
  "maxSteps",
  "onProgress",
  "signal",
] as const;

function asAbsoluteTolerance(given: OdeOptions["absoluteTolerance"], size: number): Float64Array | undefined {
  if (given === undefined) return undefined;
  if (typeof given === "number") {
    checkNonNegative(CALLER, "absoluteTolerance", given);
    return given === 0 ? undefined : new Float64Array(size).fill(given);
  }
  const tolerances = asFiniteVector(CALLER, "absoluteTolerance", given);
  checkLength(CALLER, "absoluteTolerance", tolerances, size);
  tolerances.forEach((tolerance, i) => checkNonNegative(CALLER, `absoluteTolerance[${i}]`, tolerance));
  return tolerances;
}

function stopsOf(t0: number, t1: number, breakPoints: ArrayLike<number>): number[] {
  const points = new Set(asFiniteVector(CALLER, "breakPoints", breakPoints));
  const inside = [...points].filter((t) => t > Math.min(t0, t1) && t < Math.max(t0, t1));
  return t0 === t1 ? [] : [...inside.sort((a, b) => (a - b) * Math.sign(t1 - t0)), t1];
}

/** Checks the arguments of `solveOde`. */
export function asProblem(
  f: OdeFunction,
  start: ArrayLike<number>,
  span: ArrayLike<number>,
  options: OdeOptions,
): Problem {
  checkFunction(CALLER, "f", f);
  const y0 = asFiniteVector(CALLER, "y0", start).slice();
  if (y0.length === 0) throw new DimensionError(`${CALLER}: y0 is empty`);
  const times = asFiniteVector(CALLER, "span", span);
  checkLength(CALLER, "span", times, 2);
  const [t0, t1] = times;
  checkFinite(CALLER, "the length of span", t1 - t0);

  checkOptions(CALLER, options, KEYS);
  const { relativeTolerance = 1e-8, method = "auto", events = [], breakPoints = [], maxSteps = 500_000 } = options;
  const { maxStepSize = Math.abs(t1 - t0) / 50 || Infinity, jacobian, onProgress, signal } = options;
  checkFinite(CALLER, "relativeTolerance", relativeTolerance);
  if (relativeTolerance < 1e-14 || relativeTolerance >= 1) {
    throw badArgument(CALLER, "relativeTolerance", "at least 1e-14 and below 1", relativeTolerance);
  }
  checkChoice(CALLER, "method", method, ["auto", "explicit", "radau"]);
  checkInteger(CALLER, "maxSteps", maxSteps, 1, MAX_ITEMS / 2);
  if (typeof maxStepSize !== "number" || !(maxStepSize > 0)) {
    throw badArgument(CALLER, "maxStepSize", "a positive number", maxStepSize);
  }
  if (onProgress !== undefined) checkFunction(CALLER, "onProgress", onProgress);
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw badArgument(CALLER, "signal", "an AbortSignal", signal);
  }
  const isConstant = jacobian !== undefined && typeof jacobian !== "function";
  return {
    f,
    y0,
    t0,
    t1,
    stops: stopsOf(t0, t1, breakPoints),
    relativeTolerance,
    absoluteTolerance: asAbsoluteTolerance(options.absoluteTolerance, y0.length),
    method,
    jacobian: isConstant ? asJacobian("jacobian", jacobian, y0.length) : jacobian,
    events: asEvents(events),
    maxStepSize,
    maxSteps,
    onProgress,
    signal,
  };
}
