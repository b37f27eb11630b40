import { ArgumentError, asVector, badArgument } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Piece } from "./step.ts";
import type { State } from "./system.ts";
import type { OdeSolution } from "./types.ts";

/** The most numbers in the dense output: 2 GiB. */
const MAX_STORED = 2 ** 28;

/** The steps taken so far. */
export class Trajectory {
  readonly #pieces: Piece[] = [];
  readonly #start: number;
  #end: { t: number; y: Float64Array };
  #stored = 0;

  constructor(start: State) {
    this.#start = start.t;
    this.#end = start;
  }

  get steps(): number {
    return this.#pieces.length;
  }

  /** Adds a piece, up to `end`. */
  extend(piece: Piece, end: { t: number; y: Float64Array }): void {
    this.#stored += piece.length;
    if (this.#stored > MAX_STORED) {
      throw new ArgumentError(`solveOde: the solution up to t = ${end.t} takes over 2 GiB; solve the span in parts`);
    }
    this.#pieces.push(piece);
    this.#end = end;
  }

  #write(name: string, t: number, out: Float64Array): Float64Array {
    const start = this.#start;
    const end = this.#end;
    // A grid such as k·0.1 may pass the end by a rounding.
    const slack = 4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end.t));
    const isInside = t >= Math.min(start, end.t) - slack && t <= Math.max(start, end.t) + slack;
    if (!isInside) throw badArgument("solveOde.at", name, `from ${start} to ${end.t}`, t);
    if (t === end.t || this.steps === 0) {
      out.set(end.y);
      return out;
    }
    const direction = Math.sign(end.t - start);
    let low = 0;
    for (let high = this.steps; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (direction * (t - this.#pieces[middle].start) >= 0) low = middle;
      else high = middle;
    }
    return this.#pieces[low].at(t, out);
  }

  #tabulate(count: number, write: (k: number, row: Float64Array) => void): Matrix {
    const row = new Float64Array(this.#end.y.length);
    const table = new Matrix(count, row.length);
    for (let k = 0; k < count; k++) {
      write(k, row);
      table.data.set(row, k * row.length);
    }
    return table;
  }

  /** The public view of it. */
  publish(): Pick<OdeSolution, "t" | "y" | "at" | "steps"> {
    const at = (when: number | ArrayLike<number>): Float64Array | Matrix => {
      if (typeof when === "number") return this.#write("t", when, new Float64Array(this.#end.y.length));
      const times = asVector("solveOde.at", "times", when);
      return this.#tabulate(times.length, (k, row) => this.#write(`times[${k}]`, times[k], row));
    };
    const t = new Float64Array([...this.#pieces.map((piece) => piece.start), this.#end.t]);
    const y = this.#tabulate(
      t.length,
      (k, row) => k < this.steps ? this.#pieces[k].at(t[k], row) : row.set(this.#end.y),
    );
    return { t, y, at: at as OdeSolution["at"], steps: this.steps };
  }
}
