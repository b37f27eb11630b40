// Runs of Lanczos, each from a new random vector, until one finds nothing better than the eigenpairs that are locked.

import { ConvergenceError, type Random } from "../../core/mod.ts";
import { eigh } from "../../linalg/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { CopyDetector } from "./_copy_detector.ts";
import type { KrylovBasis } from "./_krylov_basis.ts";
import type { Pencil } from "./_pencil.ts";
import type { Transformation } from "./_transformation.ts";

/** Ritz pairs converge to this share of the tolerance, so that the true residual passes. */
const MARGIN = 0.1;

/** Rounding in the best pair of a run swamps those whose scale is below this share of its own. They wait for the next. */
const RESOLUTION = 1e-4;

/** The projection is diagonalised at every step while it is small, and then about this often in each filling. */
const CHECKS = 40;

export interface SearchSettings {
  count: number;
  tolerance: number;
  maxIterations: number;
  random: Random;
}

/** The eigenpairs of the projection, the best first. */
interface RitzPairs {
  thetas: number[];
  coordinates: Matrix;
  /** How many of the first have converged. */
  converged: number;
}

export class Search {
  /** The eigenvalue θ of each locked vector. */
  readonly found: number[] = [];
  iterations = 0;
  readonly #basis: KrylovBasis;
  readonly #pencil: Pencil;
  readonly #transformation: Transformation;
  readonly #settings: SearchSettings;

  constructor(basis: KrylovBasis, pencil: Pencil, transformation: Transformation, settings: SearchSettings) {
    this.#basis = basis;
    this.#pencil = pencil;
    this.#transformation = transformation;
    this.#settings = settings;
  }

  run(): void {
    while (this.found.length < this.#pencil.size) {
      const thetas = this.#runOnce();
      if (thetas.length === 0) return;
      this.#lock(thetas);
      while (this.found.length > this.#settings.count) this.#unlockWorst();
    }
  }

  /** Whether θ is more wanted than another by more than their errors. */
  #beats(theta: number, other: number): boolean {
    const { score, residualScale } = this.#transformation;
    return score(theta) - score(other) > MARGIN * this.#settings.tolerance * residualScale(other);
  }

  #ranked(thetas: ArrayLike<number>): number[] {
    const { score } = this.#transformation;
    return Array.from(thetas, (_, i) => i).sort((i, j) => score(thetas[j]) - score(thetas[i]));
  }

  /** Leaves the new Ritz vectors that belong among the best as the active ones, and returns their θ. */
  #runOnce(): number[] {
    const basis = this.#basis;
    const maxSize = basis.projection.rows - 1;
    const standing = this.#ranked(this.found).map((i) => this.found[i]);
    const isFull = standing.length === this.#settings.count;
    const detectors = standing.filter((theta) => isFull && this.#beats(theta, standing.at(-1)!))
      .map((theta) => new CopyDetector(theta, this.#pencil.size));
    const areCopiesRuledOut = (): boolean => isFull && detectors.every((detector) => detector.isRuledOut);
    if (areCopiesRuledOut()) return [];
    basis.startAfresh(this.#settings.random);
    while (true) {
      this.#step();
      for (const detector of detectors) detector.extend(basis.projection);
      const mustStop = basis.size === maxSize || basis.projection.get(basis.size - 1, basis.size) === 0;
      if (!mustStop && basis.size % Math.ceil(maxSize / CHECKS) !== 0) continue;
      const pairs = this.#ritzPairs();
      const wanted = this.#countWanted(pairs.thetas, standing);
      if (wanted === 0 && (pairs.converged > 0 || areCopiesRuledOut())) return [];
      if (wanted > 0 && pairs.converged >= wanted) return this.#keepWanted(pairs, wanted);
      if (basis.size < maxSize) continue;
      const kept = pairs.coordinates.slice(0, maxSize, 0, wanted + Math.floor(0.4 * (maxSize - wanted)));
      basis.restart(pairs.thetas, kept);
      for (const detector of detectors) detector.restart(kept);
    }
  }

  #keepWanted({ thetas, coordinates }: RitzPairs, wanted: number): number[] {
    const basis = this.#basis;
    basis.restart(thetas, coordinates.slice(0, basis.size, 0, wanted));
    // Vectors that swamp the rest would pass their own errors on, magnified, to all that later runs find.
    if (wanted < thetas.length && this.#swamps(thetas[0], thetas[wanted])) {
      for (let k = 0; k < wanted; k++) basis.purify(basis.locked + k);
    }
    return thetas.slice(0, wanted);
  }

  #swamps(theta: number, other: number): boolean {
    const { residualScale } = this.#transformation;
    return residualScale(other) < RESOLUTION * residualScale(theta);
  }

  #step(): void {
    const { maxIterations, count } = this.#settings;
    if (this.iterations === maxIterations) {
      throw new ConvergenceError(
        `eigsh: ${maxIterations} iterations did not settle the ${count} eigenpairs; raise maxIterations, or give ` +
          "near, which separates close eigenvalues",
      );
    }
    this.iterations++;
    this.#basis.extend();
  }

  #ritzPairs(): RitzPairs {
    const { projection, size } = this.#basis;
    const { values, vectors } = eigh(projection.slice(0, size, 0, size));
    const ranking = this.#ranked(values);
    const coupling = projection.get(size - 1, size);
    const limit = MARGIN * this.#settings.tolerance;
    const firstOpen = ranking.findIndex((i) =>
      Math.abs(coupling * vectors.get(size - 1, i)) > limit * this.#transformation.residualScale(values[i])
    );
    return {
      thetas: ranking.map((i) => values[i]),
      coordinates: vectors.selectColumns(ranking),
      converged: firstOpen < 0 ? size : firstOpen,
    };
  }

  /** How many of the ranked Ritz values would fill a vacancy among the locked ones, or displace one. */
  #countWanted(thetas: number[], standing: number[]): number {
    const { count } = this.#settings;
    const isWanted = (theta: number, rank: number): boolean => {
      if (rank >= count || this.#swamps(thetas[0], theta)) return false;
      const rival = count - 1 - rank;
      return rival >= standing.length || this.#beats(theta, standing[rival]);
    };
    const firstUnwanted = thetas.findIndex((theta, rank) => !isWanted(theta, rank));
    return firstUnwanted < 0 ? thetas.length : firstUnwanted;
  }

  /** Locks the active vectors up to the first whose true residual is too large, which a later run will find again. */
  #lock(thetas: number[]): void {
    const basis = this.#basis;
    const { tolerance } = this.#settings;
    const errorOf = (theta: number): number =>
      this.#pencil.backwardError(this.#transformation.eigenvalueOf(theta), basis.vector(basis.locked));
    for (const [rank, theta] of thetas.entries()) {
      const isAccurate = errorOf(theta) <= tolerance;
      if (!isAccurate && rank > 0) return;
      if (!isAccurate) basis.purify(basis.locked);
      const error = isAccurate ? 0 : errorOf(theta);
      if (!(error <= tolerance)) {
        throw new ConvergenceError(
          `eigsh: an eigenpair keeps a backward error of ${error.toPrecision(2)}, above the tolerance ${tolerance}; ` +
            "ask for a larger tolerance, or for a value of near that is closer to the eigenvalues",
        );
      }
      this.found.push(theta);
      basis.locked++;
      // The others are orthogonal to this vector as it was.
      if (!isAccurate) return;
    }
  }

  #unlockWorst(): void {
    const { found } = this;
    const worst = this.#ranked(found).at(-1)!;
    this.#basis.swap(worst, found.length - 1);
    found[worst] = found[found.length - 1];
    found.pop();
    this.#basis.locked--;
  }
}
