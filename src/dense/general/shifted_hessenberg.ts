import { type Block, checkpoint, type Workspace } from "../../backend/mod.ts";
import { divideByPivot } from "./_complex_steps.ts";

/** The LU factors of H − λ·I for a Hessenberg H and a complex λ, with partial pivoting. Vectors have two columns. */
export class ShiftedHessenberg {
  readonly #ws: Workspace;
  readonly #h: Block;
  readonly #least: number;
  /** U, stored by rows, with each step's multiplier below its pivot. */
  readonly #re: Block;
  readonly #im: Block;
  readonly #swapped: boolean[] = [];

  /** Allocates two matrices. Pivots below `least` are raised to it. What lies below H's subdiagonal is not read. */
  constructor(ws: Workspace, h: Block, least: number) {
    this.#ws = ws;
    this.#h = h;
    this.#least = least;
    this.#re = ws.matrix(h.rows, h.rows).transposed;
    this.#im = ws.matrix(h.rows, h.rows).transposed;
  }

  factorise(lambda: number, omega: number): void {
    const ws = this.#ws;
    checkpoint();
    const re = this.#re.assign(this.#h);
    const im = this.#im.fill(0);
    for (let i = 0; i < re.rows; i++) {
      re.set(i, i, re.get(i, i) - lambda);
      im.set(i, i, -omega);
    }
    for (let k = 0; k + 1 < re.rows; k++) {
      this.#swapped[k] = Math.abs(re.get(k + 1, k)) > Math.abs(re.get(k, k)) + Math.abs(im.get(k, k));
      if (this.#swapped[k]) {
        re.from(k, k).swapRows(0, 1);
        im.from(k, k).swapRows(0, 1);
      }
      divideByPivot(ws.heap, re.at(k + 1, k), im.at(k + 1, k), re.get(k, k), im.get(k, k), this.#least);
      const [pivotRe, pivotIm] = [re.row(k, k + 1), im.row(k, k + 1)];
      const [nextRe, nextIm] = [re.row(k + 1, k + 1), im.row(k + 1, k + 1)];
      ws.addScaled(nextRe, -re.get(k + 1, k), pivotRe);
      ws.addScaled(nextRe, im.get(k + 1, k), pivotIm);
      ws.addScaled(nextIm, -re.get(k + 1, k), pivotIm);
      ws.addScaled(nextIm, -im.get(k + 1, k), pivotRe);
    }
  }

  /** x ← scale·(H − λ·I)⁻¹·x, where the scale, which it returns, is 1 unless x would overflow. */
  solve(x: Block): number {
    const ws = this.#ws;
    const re = this.#re;
    const im = this.#im;
    for (let k = 0; k + 1 < x.rows; k++) {
      if (this.#swapped[k]) x.swapRows(k, k + 1);
      const [mr, mi] = [re.get(k + 1, k), im.get(k + 1, k)];
      x.set(k + 1, 0, x.get(k + 1, 0) - (mr * x.get(k, 0) - mi * x.get(k, 1)));
      x.set(k + 1, 1, x.get(k + 1, 1) - (mr * x.get(k, 1) + mi * x.get(k, 0)));
    }
    let scale = 1;
    for (let k = x.rows - 1; k >= 0; k--) {
      const [rowRe, rowIm] = [re.row(k, k + 1), im.row(k, k + 1)];
      const [knownRe, knownIm] = [x.column(0, k + 1), x.column(1, k + 1)];
      x.set(k, 0, x.get(k, 0) - (ws.dot(rowRe, knownRe) - ws.dot(rowIm, knownIm)));
      x.set(k, 1, x.get(k, 1) - (ws.dot(rowRe, knownIm) + ws.dot(rowIm, knownRe)));
      divideByPivot(ws.heap, x.at(k, 0), x.at(k, 1), re.get(k, k), im.get(k, k), this.#least);
      const size = Math.abs(x.get(k, 0)) + Math.abs(x.get(k, 1));
      if (size > 1e50) {
        ws.scale(x, 1 / size);
        scale /= size;
      }
    }
    return scale;
  }
}
