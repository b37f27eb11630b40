// The metrics of one point, packed in a run of numbers so that a grid holds no object per node.

import { ArgumentError } from "../core/mod.ts";
import { cross, dot } from "./_coordinates.ts";

/** Where each quantity starts in a record. Vectors and matrices are row-major, and Γ is indexed [k][i][j]. */
export interface RecordLayout {
  covarBasis: number;
  contraBasis: number;
  covarMatrix: number;
  contraMatrix: number;
  gammaS: number;
  lcoeff: number;
  /** The determinant of ∂x/∂u, whose square is that of the covariant matrix. */
  jacobian: number;
  size: number;
}

/** The layout in n dimensions. */
export function recordLayout(n: number): RecordLayout {
  const square = n * n, lcoeff = (4 + n) * square;
  return {
    covarBasis: 0,
    contraBasis: square,
    covarMatrix: 2 * square,
    contraMatrix: 3 * square,
    gammaS: 4 * square,
    lcoeff,
    jacobian: lcoeff + n,
    size: lcoeff + n + 1,
  };
}

/** A Jacobian below this, once each coordinate is scaled to its largest derivative, is rounding noise. */
const SMALLEST_JACOBIAN = 1e-14;

/** Fills a zeroed record. Without `second`, Γ and L stay zero. */
export function writeRecord(
  caller: string,
  record: Float64Array,
  u: ArrayLike<number>,
  x: Float64Array,
  first: readonly Float64Array[],
  second?: readonly (readonly Float64Array[])[],
): void {
  const n = x.length, at = recordLayout(n), [a, b, c] = first;
  const cofactors = n === 2 ? [[b[1], -b[0]], [-a[1], a[0]]] : [cross(b, c), cross(c, a), cross(a, b)];
  const jacobian = dot(a, cofactors[0]);
  let scaled = Math.abs(jacobian), noise = 1;
  for (let k = 0; k < n; k++) {
    const scale = first.reduce((most, g) => Math.max(most, Math.abs(g[k])), 0);
    scaled /= scale;
    // Derivatives come from differences of coordinates, so they are noisier far from the origin.
    noise = Math.max(noise, Math.abs(x[k]) / scale);
  }
  if (!(scaled > SMALLEST_JACOBIAN * noise && scaled < Infinity)) {
    throw new ArgumentError(
      `${caller}: the mapping is degenerate at u = (${Array.from(u).join(", ")}), x = (${x.join(", ")}): ` +
        `its Jacobian is ${jacobian}`,
    );
  }
  // Adding zero turns −0 into 0.
  const duals = cofactors.map((cofactor) => cofactor.map((value) => value / jacobian + 0));
  record[at.jacobian] = jacobian;
  for (let i = 0, p = 0; i < n; i++) {
    for (let j = 0; j < n; j++, p++) {
      record[at.covarBasis + p] = first[i][j];
      record[at.contraBasis + p] = duals[i][j];
      record[at.covarMatrix + p] = dot(first[i], first[j]);
      record[at.contraMatrix + p] = dot(duals[i], duals[j]);
      for (let k = 0; second && k < n; k++) {
        const gamma = record[at.gammaS + k * n * n + p] = dot(second[i][j], duals[k]);
        record[at.lcoeff + k] += gamma * record[at.contraMatrix + p];
      }
    }
  }
}
