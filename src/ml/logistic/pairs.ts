// With class probabilities p, a sample's curvature is Σ pₖ·pₗ·(eₖ − eₗ)(eₖ − eₗ)ᵀ over the pairs of classes k < l. So the
// Hessian is put together from one weighted Gram matrix for each pair, with no negative weight and no cancellation.

import { ConvergenceError } from "../../core/mod.ts";
import { type Conditioned, factorGram } from "../linear/scaled_cholesky.ts";

/** Two classes, in ascending order. */
export type Pair = readonly [number, number];

/** All the pairs of some number of classes. */
export function pairsOf(classes: number): Pair[] {
  const pairs: Pair[] = [];
  for (let l = 1; l < classes; l++) {
    for (let k = 0; k < l; k++) pairs.push([k, l]);
  }
  return pairs;
}

/** The share of a sample that belongs to class k. With two classes the target is the probability of class 1. */
export function shareOf(classes: number, target: number, k: number): number {
  if (classes > 2) return Number(target === k);
  return k === 1 ? target : 1 - target;
}

/** The upper triangle of the Hessian, from the upper triangles of the pairs' Gram matrices. All are by columns. */
export function assembleHessian(classes: number, width: number, grams: Float64Array): Float64Array {
  if (classes === 2) return grams;
  const order = (classes - 1) * width;
  const hessian = new Float64Array(order * order);
  const cornerOf = (k: number, l: number): number => (k - 1) * width + (l - 1) * width * order;
  pairsOf(classes).forEach(([k, l], pair) => {
    for (let j = 0; j < width; j++) {
      for (let i = 0; i <= j; i++) {
        const value = grams[(pair * width + j) * width + i];
        hessian[cornerOf(l, l) + i + j * order] += value;
        if (k === 0) continue;
        hessian[cornerOf(k, k) + i + j * order] += value;
        hessian[cornerOf(k, l) + i + j * order] = -value;
        hessian[cornerOf(k, l) + j + i * order] = -value;
      }
    }
  });
  return hessian;
}

/** The sum of the pairs' Gram matrices. */
export function poolGrams(width: number, grams: Float64Array): Float64Array {
  if (grams.length === width * width) return grams;
  const pooled = new Float64Array(width * width);
  grams.forEach((value, at) => pooled[at % pooled.length] += value);
  return pooled;
}

/** Cholesky's factor, damped just enough that curvature lost in rounding cannot cause a wild step. */
export function factorDamped(caller: string, order: number, hessian: Float64Array): Conditioned {
  for (let damping = 1e-15; damping < 1e3; damping *= 100) {
    const factor = factorGram(caller, order, hessian, damping);
    if (factor) return factor;
  }
  throw new ConvergenceError(`${caller}: the curvature of the cost overflows; rescale x`);
}

/** −H⁻¹·g. */
export function newtonDirection({ r }: Conditioned, gradient: Float64Array): Float64Array {
  return r.solve(r.solveTransposed(gradient)).map((value) => -value);
}
