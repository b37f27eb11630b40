import { ArgumentError } from "../../core/mod.ts";
import type { CellKind } from "./cell_kind.ts";

/** A cell whose tangents span less than this fraction of the product of their lengths is flat to working precision. */
const FLATNESS = 8 * Number.EPSILON;

/** The map from a reference cell into space, at one point after another. Vectors are padded to three coordinates. */
export class Jacobian {
  /** The derivative of the position along reference axis d starts at 3·d. */
  readonly tangents: Float64Array = new Float64Array(9);
  /** The cross product of the first two tangents; for a line, of its tangent and the z axis. */
  readonly normal: Float64Array = new Float64Array(3);
  readonly #kind: CellKind;
  readonly #coordinates: Float64Array;
  readonly #ndim: number;

  /** `coordinates` holds `ndim` numbers for each vertex. */
  constructor(kind: CellKind, coordinates: Float64Array, ndim: number) {
    this.#kind = kind;
    this.#coordinates = coordinates;
    this.#ndim = ndim;
  }

  /** The point where the shape functions of the cell with these vertices have these values. */
  position(vertices: readonly number[], values: Float64Array): Float64Array {
    const ndim = this.#ndim, coordinates = this.#coordinates, x = new Float64Array(ndim);
    for (let i = 0; i < ndim; i++) {
      let sum = 0;
      for (let n = 0; n < vertices.length; n++) sum += values[n] * coordinates[vertices[n] * ndim + i];
      x[i] = sum;
    }
    return x;
  }

  /**
   * Sets the tangents and the normal from the shape functions' `gradients`, and returns the ratio of length, area or
   * volume. That is 0 where the cell is degenerate, and negative where it is inverted.
   */
  update(vertices: readonly number[], gradients: Float64Array): number {
    const { tangents: t, normal } = this, ndim = this.#ndim, coordinates = this.#coordinates, axes = this.#kind.ndim;
    for (let i = 0; i < ndim; i++) {
      // The gradients sum to zero, so measuring from one vertex changes nothing but keeps a distant cell's digits.
      const base = coordinates[vertices[0] * ndim + i];
      for (let d = 0; d < axes; d++) {
        let sum = 0;
        for (let n = 1; n < vertices.length; n++) {
          sum += gradients[n * axes + d] * (coordinates[vertices[n] * ndim + i] - base);
        }
        t[3 * d + i] = sum;
      }
    }
    if (axes === 1) t[5] = 1;
    normal[0] = t[1] * t[5] - t[2] * t[4];
    normal[1] = t[2] * t[3] - t[0] * t[5];
    normal[2] = t[0] * t[4] - t[1] * t[3];
    if (axes === 1) return Math.hypot(t[0], t[1], t[2]);
    const measure = axes === 3
      ? normal[0] * t[6] + normal[1] * t[7] + normal[2] * t[8]
      : ndim === 2
      ? normal[2]
      : Math.hypot(normal[0], normal[1], normal[2]);
    let noise = FLATNESS;
    for (let p = 0; p < 3 * axes; p += 3) noise *= Math.abs(t[p]) + Math.abs(t[p + 1]) + Math.abs(t[p + 2]);
    return Math.abs(measure) > noise ? measure : 0;
  }
}

/** The error for a ratio of measures that is not positive. `cell` names the cell, as in "cell 7". */
export function badMapping(caller: string, cell: string, measure: number): ArgumentError {
  return new ArgumentError(
    measure < 0
      ? `${caller}: ${cell} is inverted or folded: its Jacobian is ${measure}; corners must run anticlockwise`
      : `${caller}: ${cell} is degenerate: its Jacobian is singular`,
  );
}
