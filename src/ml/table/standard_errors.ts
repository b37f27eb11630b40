import { stridedNrm2 } from "../../backend/mod.ts";
import type { Frame } from "../linear/frame.ts";
import type { Coefficients } from "../linear/problem.ts";
import type { UpperTriangle } from "../linear/upper_triangle.ts";

/** ‖R⁻ᵀ·v‖: the deviation of v·z, when z has the covariance (RᵀR)⁻¹. */
export function deviationAlong(r: UpperTriangle, v: Float64Array): number {
  return stridedNrm2(v.length, r.solveTransposed(v), 0, 1);
}

/** The standard errors of θ and b, given the deviation of v·z for any v and the unknowns z of a frame. */
export function standardErrorsOf(frame: Frame, deviationOf: (v: Float64Array) => number): Coefficients {
  const theta = frame.scale.map((scale, j) => {
    const unit = new Float64Array(frame.width);
    unit[1 + j] = 1;
    return scale * deviationOf(unit);
  });
  return { theta, bias: deviationOf(Float64Array.from([1, ...frame.centre.map((centre) => -centre)])) };
}
