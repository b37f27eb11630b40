import type { Block, Workspace } from "../backend/mod.ts";
import { PANEL_WIDTH, subtractDeferred } from "./_panel.ts";
import { makeReflector } from "./reflectors.ts";

/** A downdated norm whose square has fallen by this factor has lost half its digits, and is computed again. */
const STALE = 2 ** -26;

/** The norms of what is left of each column, as last computed and as downdated since. */
class ColumnNorms {
  readonly current: Block;
  readonly #computed: Block;

  constructor(ws: Workspace, a: Block) {
    this.current = ws.vector(a.cols);
    this.#computed = ws.vector(a.cols);
    for (let j = 0; j < a.cols; j++) this.reset(j, ws.norm(a.column(j)));
  }

  reset(j: number, norm: number): void {
    this.current.put(j, norm);
    this.#computed.put(j, norm);
  }

  swap(j: number, k: number): void {
    this.current.swapRows(j, k);
    this.#computed.swapRows(j, k);
  }

  /** Takes a finished row of R out of the norms from column `first` on, and returns the columns that went stale. */
  downdate(row: Block, first: number): number[] {
    const stale: number[] = [];
    for (let j = first; j < row.rows; j++) {
      const norm = this.current.get(j);
      if (norm === 0) continue;
      const share = row.get(j) / norm;
      const remaining = norm * Math.sqrt(Math.max(0, (1 - share) * (1 + share)));
      this.current.put(j, remaining);
      if ((remaining / this.#computed.get(j)) ** 2 <= STALE) stale.push(j);
    }
    return stale;
  }
}

/**
 * Step j of a panel that began at column `start`, whose updates are deferred as A − V·Fᵀ. It makes the reflector, adds a
 * column to F, finishes row j of R, and returns τ.
 */
function eliminateColumn(ws: Workspace, a: Block, f: Block, start: number, j: number, spare: Block): number {
  const done = j - start;
  const v = a.part(j, start, a.rows - j, done + 1);
  const laterF = f.part(j + 1, 0, a.cols - j - 1, done + 1);
  const column = v.column(done);
  ws.addProduct(column, -1, v.left(done), f.row(j).top(done));
  const tau = makeReflector(ws, column);

  const diagonal = column.get(0);
  const fresh = laterF.column(done);
  column.put(0, 1);
  ws.setProduct(fresh, a.from(j, j + 1).transposed, column);
  subtractDeferred(ws, fresh, laterF.left(done), v.left(done), column, spare);
  ws.scale(fresh, tau);
  ws.addProduct(a.row(j, j + 1), -1, laterF, v.row(0));
  column.put(0, diagonal);
  return tau;
}

/**
 * A·P = Q·R with the column of largest remaining norm as each pivot, stored as by `factorQr` (geqp3). Column j of A·P is
 * column `order[j]` of A. Blocked as by Quintana-Ortí, Sun and Bischof (SIAM J. Sci. Comput. 19, 1998).
 */
export function factorPivotedQr(ws: Workspace, a: Block, order: Block, tau: Block): void {
  ws.scoped(() => {
    const { rows: m, cols: n } = a;
    const k = Math.min(m, n);
    const f = ws.matrix(n, Math.min(k, PANEL_WIDTH));
    const spare = ws.vector(f.cols);
    const norms = new ColumnNorms(ws, a);
    for (let j = 0; j < n; j++) order.put(j, j);

    for (let start = 0, j = 0; j < k; start = j) {
      const end = Math.min(k, start + PANEL_WIDTH);
      let stale: number[] = [];
      // A stale norm ends the panel, since computing it again needs the column up to date.
      for (; j < end && stale.length === 0; j++) {
        const pivot = j + ws.indexOfLargest(norms.current.from(j));
        a.swapColumns(j, pivot);
        f.left(j - start).swapRows(j, pivot);
        order.swapRows(j, pivot);
        norms.swap(j, pivot);
        tau.put(j, eliminateColumn(ws, a, f, start, j, spare));
        stale = norms.downdate(a.row(j), j + 1);
      }
      const width = j - start;
      ws.addProduct(a.from(j, j), -1, a.part(j, start, m - j, width), f.part(j, 0, n - j, width).transposed);
      for (const column of stale) norms.reset(column, ws.norm(a.column(column, j)));
    }
  });
}
