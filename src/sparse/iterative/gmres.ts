import { daxpy, ddot } from "../../blas/mod.ts";
import { checkFits, checkInteger, checkOptions } from "../../core/mod.ts";
import { checkRepresentable } from "../../linear_systems/mod.ts";
import { ITERATIVE_KEYS, norm, Problem } from "./_problem.ts";
import type { GmresOptions, IterativeSolution, LinearOperator } from "./types.ts";

/** The least-squares problem min ‖length·e₁ − H·y‖ for a Hessenberg H that grows, kept triangular by rotations. */
class Projection {
  readonly #columns: Float64Array[] = [];
  readonly #rotations: { cos: number; sin: number }[] = [];
  readonly #side: number[];

  constructor(length: number) {
    this.#side = [length];
  }

  /** The length of the least residual. */
  get residual(): number {
    return Math.abs(this.#side[this.#columns.length]);
  }

  /** Adds a column of H, unless it depends on the earlier ones. */
  add(column: Float64Array): boolean {
    const k = this.#columns.length;
    const length = norm(column);
    this.#rotations.forEach(({ cos, sin }, i) => {
      const upper = column[i];
      column[i] = cos * upper + sin * column[i + 1];
      column[i + 1] = cos * column[i + 1] - sin * upper;
    });
    const pivot = Math.hypot(column[k], column[k + 1]);
    if (pivot <= Number.EPSILON * length) return false;
    const cos = column[k] / pivot;
    const sin = column[k + 1] / pivot;
    column[k] = pivot;
    this.#columns.push(column);
    this.#rotations.push({ cos, sin });
    this.#side.push(-sin * this.#side[k]);
    this.#side[k] *= cos;
    return true;
  }

  solve(): number[] {
    const y = this.#side.slice(0, -1);
    for (let j = y.length - 1; j >= 0; j--) {
      y[j] /= this.#columns[j][j];
      for (let i = 0; i < j; i++) y[i] -= y[j] * this.#columns[j][i];
    }
    return y;
  }
}

/** Takes from w its parts along the basis, by modified Gram–Schmidt. Returns their sizes, and then the length left. */
function orthogonalise(w: Float64Array, basis: Float64Array[]): Float64Array {
  const column = new Float64Array(basis.length + 1);
  basis.forEach((v, i) => {
    column[i] = ddot(w.length, v, 1, w, 1);
    daxpy(w.length, -column[i], v, 1, w, 1);
  });
  column[basis.length] = norm(w);
  checkRepresentable("gmres", column);
  return column;
}

/** The preconditioner goes on the right, so the residual that is minimised is that of the system itself. */
function runCycle(problem: Problem, restart: number, x: Float64Array, r: Float64Array): void {
  const n = problem.size;
  const preconditioned = new Float64Array(n);
  const basis: Float64Array[] = [];
  let next = r;
  let length = norm(r);
  const projection = new Projection(length);
  while (basis.length < restart && length > 0) {
    for (let i = 0; i < n; i++) next[i] /= length;
    basis.push(next);
    problem.precondition(next, preconditioned);
    next = new Float64Array(n);
    problem.multiply(preconditioned, next);
    const column = orthogonalise(next, basis);
    length = column[basis.length];
    const isIndependent = projection.add(column);
    if (!problem.continuesAfter(projection.residual) || !isIndependent) break;
  }
  const combination = new Float64Array(n);
  projection.solve().forEach((weight, j) => daxpy(n, weight, basis[j], 1, combination, 1));
  problem.precondition(combination, preconditioned);
  daxpy(n, 1, preconditioned, 1, x, 1);
}

/**
 * Solves A·x = b for any square A, by the restarted generalised minimal residual method (Saad and Schultz, 1986).
 *
 * @throws {ConvergenceError} unless the true residual meets the tolerance.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { gmres } from "@sauro/sci/sparse";
 * const { x } = gmres(([u, v]) => [u + 2 * v, 3 * v], [5, 6]);
 * assert.deepEqual([...x].map(Math.fround), [1, 2]);
 * ```
 */
export function gmres(a: LinearOperator, b: ArrayLike<number>, options: GmresOptions = {}): IterativeSolution {
  checkOptions("gmres", options, [...ITERATIVE_KEYS, "restart"]);
  const { restart = 50 } = options;
  checkInteger("gmres", "restart", restart, 1);
  const problem = new Problem("gmres", a, b, options, false);
  const directions = Math.min(restart, problem.size);
  checkFits("gmres", `a basis of ${directions} directions`, directions * problem.size);
  return problem.solve((x, r) => runCycle(problem, directions, x, r), "raise restart or the tolerance");
}
