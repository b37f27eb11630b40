// The knot values at which a fit is to meet its points.

import { ArgumentError, asFiniteVector, checkChoice, checkLength } from "../core/mod.ts";
import type { Matrix } from "../matrix/mod.ts";

/**
 * Where a fit meets its points: on [0, 1], in steps that follow their distances ("chord") or the square roots of those
 * ("centripetal", which swings out less at sharp turns); or at these ascending knot values.
 */
export type FitParameters = "chord" | "centripetal" | ArrayLike<number>;

/** Points that are this close, as a fraction of their largest coordinate, are one point. */
const ROUNDING = 8 * Number.EPSILON;

function checkedParameters(caller: string, name: string, given: ArrayLike<number>, count: number): Float64Array {
  const parameters = asFiniteVector(caller, name, given);
  checkLength(caller, name, parameters, count);
  const i = parameters.findIndex((t, i) => t <= parameters[i - 1]);
  if (i < 0) return parameters;
  throw new ArgumentError(
    `${caller}: ${name} must ascend, but has ${parameters[i]} after ${parameters[i - 1]} at index ${i}`,
  );
}

/** The step up to each row, as a share of the length of a list, summed over the lists. Those of no length take no part. */
function stepsOf({ rows, cols, data }: Matrix, power: number): Float64Array {
  const rounding = ROUNDING * data.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const steps = new Float64Array(rows);
  for (let c = 0; c < cols; c += 3) {
    const lengths = steps.map((_, i) => {
      const along = (axis: number): number => data[i * cols + c + axis] - data[(i - 1) * cols + c + axis];
      const distance = i === 0 ? 0 : Math.hypot(along(0), along(1), along(2));
      return distance > rounding ? distance ** power : 0;
    });
    const total = lengths.reduce((a, b) => a + b);
    if (total > 0) lengths.forEach((length, i) => steps[i] += length / total);
  }
  return steps;
}

/** The rows that do not repeat the one before, and the parameter of each. */
export function parametrise(
  caller: string,
  name: string,
  points: Matrix,
  choice: FitParameters,
): { rows: number[]; parameters: Float64Array } {
  if (typeof choice !== "string") {
    const parameters = checkedParameters(caller, name, choice, points.rows);
    return { rows: [...parameters.keys()], parameters };
  }
  checkChoice(caller, name, choice, ["chord", "centripetal"]);
  const rows = [0];
  const reached = [0];
  stepsOf(points, choice === "chord" ? 1 : 0.5).forEach((step, i) => {
    const sum = reached[reached.length - 1];
    if (!(step > ROUNDING * sum)) return;
    rows.push(i);
    reached.push(sum + step);
  });
  if (rows.length < 2) {
    throw new ArgumentError(`${caller}: the points all coincide along a direction, or their distances overflow`);
  }
  return { rows, parameters: Float64Array.from(reached, (sum) => sum / reached[reached.length - 1]) };
}
