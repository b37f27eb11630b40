// The linearised residuals r + J·δ, reduced by QR to as many rows as unknowns, and the steps that lower them.

import { Block, footprint, withWorkspace } from "../../backend/mod.ts";
import { factorQr, reflectorSpace } from "../../dense/mod.ts";
import { matmul, svd } from "../../linalg/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Box } from "../_box.ts";
import { along, dot, norm, scaled } from "../_vectors.ts";
import type { Jacobian } from "./jacobian.ts";
import type { State } from "./problem.ts";

/** The singular value decomposition of some columns of R, each divided by its scale. */
export interface Spectrum {
  readonly unknowns: readonly number[];
  readonly scales: Float64Array;
  readonly u: Matrix;
  readonly s: Float64Array;
  readonly vt: Matrix;
}

/** A step, and what it was solved with. */
export interface Step {
  readonly move: Float64Array;
  /** The decomposition for the unknowns that no bound holds, if there are any. */
  readonly spectrum?: Spectrum;
  readonly damping: number;
}

/** The λ at which the step has about the length `radius`, or 0 if it is shorter (Moré, Lecture Notes in Math. 630, 1978). */
function dampingFor(s: Float64Array, projections: Float64Array, radius: number): number {
  let damping = 0;
  for (let iteration = 0; iteration < 50; iteration++) {
    const step = s.map((value, k) => value > 0 ? projections[k] / radius * value / (value * value + damping) : 0);
    const length = norm(step);
    if (length <= 1.05) break;
    // Newton's method on 1/length, which is nearly linear in λ.
    const rate = s.reduce(
      (sum, value, k) => value > 0 ? sum + (step[k] / length) ** 2 / (value * value + damping) : sum,
      0,
    );
    damping += (length - 1) / rate;
  }
  return damping;
}

/** The square R of the QR factorisation of some columns. Q, which would cost as much again, is never formed. */
function triangularFactor(caller: string, columns: readonly Float64Array[]): Matrix {
  const m = columns[0].length;
  const n = columns.length;
  return withWorkspace(caller, 2 * m * n * n, footprint(m, n + 1) + reflectorSpace(m, n), (ws) => {
    const factors = ws.matrix(m, n);
    columns.forEach((column, j) => factors.column(j).assign(Block.vector(column)));
    factorQr(ws, factors, ws.vector(Math.min(m, n)));
    return Matrix.generate(n, n, (i, j) => i <= j && i < m ? factors.get(i, j) : 0);
  });
}

export class LinearModel {
  readonly state: State;
  readonly jacobian: Jacobian;
  /** The norm of each column of J. */
  readonly columnNorms: Float64Array;
  /** The least singular value that is more than error, for columns of unit length. */
  readonly rankThreshold: number;
  readonly #r: Matrix;
  /** Qᵀ·r. */
  readonly #reduced: Float64Array;
  /** A multiple of −Jᵀ·r. */
  readonly #downhill: Float64Array;

  constructor(caller: string, state: State, jacobian: Jacobian) {
    const n = state.x.length;
    const r = triangularFactor(caller, [...jacobian.columns, state.residuals]);
    this.state = state;
    this.jacobian = jacobian;
    this.#r = r.slice(0, n, 0, n);
    this.#reduced = r.column(n).slice(0, n);
    const columns = Array.from(state.x, (_, j) => this.#r.column(j));
    const heading = scaled(-1 / state.norm, this.#reduced);
    this.#downhill = Float64Array.from(columns, (column) => dot(column, heading));
    this.columnNorms = Float64Array.from(columns, norm);
    this.rankThreshold = Math.min(Math.max(3 * jacobian.error, 1e-13), 1e-3);
  }

  /** The norm of J·move. */
  effectOf(move: Float64Array): number {
    return norm(matmul(this.#r, move));
  }

  /** The fraction of the sum of squares that the model expects a move to gain. */
  gainOf(move: Float64Array): number {
    const effect = matmul(this.#r, move).map((value) => value / this.state.norm);
    return -2 * dot(effect, this.#reduced) / this.state.norm - dot(effect, effect);
  }

  spectrumOf(unknowns: readonly number[], scales: Float64Array): Spectrum {
    const columns = this.#r.selectColumns(unknowns).map((value, _, k) => value / (scales[unknowns[k]] || 1));
    return { unknowns, scales, ...svd(columns) };
  }

  /**
   * The move that lowers the model most within `radius`, in units of 1/`scales`, and within the box. Directions whose
   * singular value is below `threshold` are left out.
   */
  step(box: Box, scales: Float64Array, radius: number, threshold: number): Step {
    const { x } = this.state;
    let free = [...x.keys()].filter((j) => this.columnNorms[j] > 0 && !box.blocks(x, j, this.#downhill[j]));
    const pinned = new Float64Array(x.length);
    while (free.length > 0) {
      const full = this.spectrumOf(free, scales);
      const spectrum = { ...full, s: full.s.map((value) => value > threshold ? value : 0) };
      const projections = matmul(spectrum.u.transpose(), along(this.#reduced, 1, matmul(this.#r, pinned)));
      const damping = dampingFor(spectrum.s, projections, radius);
      const weights = spectrum.s.map((value, k) => value > 0 ? -projections[k] * value / (value ** 2 + damping) : 0);
      const move = along(pinned, 1, this.#expand(spectrum, weights));

      // The unknown that meets a bound first stays there, and the others are solved for again.
      const target = box.clip(along(x, 1, move));
      const reach = free.map((j) => box.allows(j, x[j] + move[j]) ? Infinity : (target[j] - x[j]) / move[j]);
      const nearest = reach.reduce((a, b) => Math.min(a, b));
      if (!(nearest < Infinity)) return { move, spectrum, damping };
      const first = free[reach.indexOf(nearest)];
      // The excess keeps rounding from leaving the unknown just short of its bound.
      pinned[first] = (target[first] - x[first]) * (1 + 4 * Number.EPSILON);
      free = free.filter((j) => j !== first);
    }
    return { move: pinned, damping: 0 };
  }

  /**
   * The addition to a step that cancels how the residuals at its end depart from the model. It bends the step along a
   * curved valley, as the geodesic acceleration of Transtrum and Sethna (arXiv:1201.5885) does.
   */
  correction({ move, spectrum, damping }: Step, reached: State): Float64Array {
    if (!spectrum) return new Float64Array(move.length);
    const { columns } = this.jacobian;
    const departure = columns.reduce(
      (rest, column, j) => along(rest, -move[j], column),
      along(reached.residuals, -1, this.state.residuals),
    );
    const slopes = Float64Array.from(spectrum.unknowns, (j) => dot(columns[j], departure) / spectrum.scales[j]);
    if (!slopes.every(Number.isFinite)) return new Float64Array(move.length);
    const projections = matmul(spectrum.vt, slopes);
    return this.#expand(
      spectrum,
      spectrum.s.map((value, k) => value > 0 ? -projections[k] / (value ** 2 + damping) : 0),
    );
  }

  /** The move that is a combination of right singular vectors. */
  #expand({ unknowns, scales, vt }: Spectrum, weights: Float64Array): Float64Array {
    const move = new Float64Array(scales.length);
    const inScales = matmul(vt.transpose(), weights);
    unknowns.forEach((j, k) => move[j] = inScales[k] / scales[j]);
    return move;
  }
}
