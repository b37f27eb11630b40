import { ddot } from "../../blas/mod.ts";
import { checkOptions, NotPositiveDefiniteError } from "../../core/mod.ts";
import { checkRepresentable } from "../../linear_systems/mod.ts";
import { ITERATIVE_KEYS, Problem } from "./_problem.ts";
import type { IterativeOptions, IterativeSolution, LinearOperator } from "./types.ts";

/** xᵀ·y, where y is the image of x under a map that must be positive definite. */
function quadraticForm(name: string, x: Float64Array, y: Float64Array): number {
  const value = ddot(x.length, x, 1, y, 1);
  if (!Number.isFinite(value)) checkRepresentable("cg", Float64Array.of(value));
  if (value > 0) return value;
  throw new NotPositiveDefiniteError(`cg: ${name} is not positive definite; gmres does not need that`);
}

/** Below this share of a cycle's first residual the recurrence is all rounding, and its squares would soon underflow. */
const EXHAUSTED = 1e-20;

function runCycle(problem: Problem, x: Float64Array, r: Float64Array): void {
  const n = problem.size;
  const direction = new Float64Array(n);
  const image = new Float64Array(n);
  const exhausted = EXHAUSTED ** 2 * ddot(n, r, 1, r, 1);
  let lastWeight = Infinity;
  let squares: number;
  do {
    problem.precondition(r, image);
    const weight = quadraticForm("the preconditioner", r, image);
    const memory = weight / lastWeight;
    for (let i = 0; i < n; i++) direction[i] = image[i] + memory * direction[i];
    problem.multiply(direction, image);
    const step = weight / quadraticForm("a", direction, image);
    squares = 0;
    for (let i = 0; i < n; i++) {
      x[i] += step * direction[i];
      r[i] -= step * image[i];
      squares += r[i] * r[i];
    }
    lastWeight = weight;
  } while (problem.continuesAfter(Math.sqrt(squares)) && squares > exhausted);
}

/**
 * Solves A·x = b for a symmetric positive definite A, by conjugate gradients (Hestenes and Stiefel, 1952).
 *
 * @throws {ConvergenceError} unless the true residual meets the tolerance.
 * @throws {NotPositiveDefiniteError} when the iteration shows that A or the preconditioner is not.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { cg, SparseMatrix } from "@sauro/sci/sparse";
 * const a = SparseMatrix.fromDiagonals(3, 3, [[-1, -1], [0, 2], [1, -1]]);
 * const { x } = cg(a, [1, 1, 1], { preconditioner: "incomplete" });
 * assert.deepEqual([...x].map(Math.fround), [1.5, 2, 1.5]);
 * ```
 */
export function cg(a: LinearOperator, b: ArrayLike<number>, options: IterativeOptions = {}): IterativeSolution {
  checkOptions("cg", options, ITERATIVE_KEYS);
  const problem = new Problem("cg", a, b, options, true);
  return problem.solve((x, r) => runCycle(problem, x, r), "ask for a larger tolerance");
}
