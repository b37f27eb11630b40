// A run of Lanczos sees one eigenvector of a repeated eigenvalue, so further runs must look for the others. Suppose that
// one is left, for the eigenvalue θ, and that the random start has a part c along it. The Lanczos recurrence, run on θ in
// place of the operator, gives the part of each later vector as a multiple of c. The vectors are orthonormal, so those
// multiples bound c, and once c would have to be implausibly small there is no such eigenvector (compare Kuczyński and
// Woźniakowski, 1992).

import type { Matrix } from "../../matrix/mod.ts";

/** About the chance of missing a copy. */
const RISK = 1e-6;

/** Follows one run, to rule out another copy of one eigenvalue. */
export class CopyDetector {
  readonly #theta: number;
  readonly #bound: number;
  #multiples: number[] = [1];
  isRuledOut = false;

  /** `n` is the length of the vectors: a random one has parts of about 1/√n. */
  constructor(theta: number, n: number) {
    this.#theta = theta;
    this.#bound = Math.sqrt(n) / RISK;
  }

  /** Follows a step of the basis, given its projection afterwards. */
  extend(projection: Matrix): void {
    const multiples = this.#multiples;
    const j = multiples.length - 1;
    const inBasis = multiples.reduce((sum, multiple, i) => sum + multiple * projection.get(i, j), 0);
    const next = (this.#theta * multiples[j] - inBasis) / projection.get(j + 1, j);
    multiples.push(next);
    if (Math.abs(next) > this.#bound) this.isRuledOut = true;
  }

  /** Follows a restart. */
  restart(coordinates: Matrix): void {
    const multiples = this.#multiples;
    const rotated = (_: unknown, j: number): number =>
      coordinates.column(j).reduce((sum, coordinate, i) => sum + coordinate * multiples[i], 0);
    this.#multiples = [...Array.from({ length: coordinates.cols }, rotated), multiples[coordinates.rows]];
  }
}
