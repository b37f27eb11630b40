// The careful way with a square system: in an order and in units that the matrix itself decides.

import { type Block, footprint, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { luCondition } from "../condition.ts";
import { factorLu, solveLu } from "../lu.ts";
import { oneNorm } from "../norms.ts";
import { EPSILON, exponentOf, timesPowerOfTwo } from "../scaling.ts";
import { strongComponents } from "./components.ts";
import { type Matching, matchLargest } from "./matching.ts";
import { judge } from "./verdict.ts";

/** A reciprocal condition number above this needs no closer look, even if the estimate is poor. */
const SURELY_REGULAR = 1e-11;

/** How often the matrix is factorised in better units before it is refused, and the least change that is worth that. */
const MAX_ROUNDS = 6;
const WORTHWHILE_CHANGE = 2 ** 8;

/** The block upper triangular B(i, j) = A(rows[i], columns[j])·2^(rowExponents[i] + columnExponents[j]), and its factors. */
class RescaledSystem {
  readonly #ws: Workspace;
  readonly #a: Block;
  readonly #rows: number[];
  readonly #columns: number[];
  readonly #rowExponents: number[];
  readonly #columnExponents: number[];
  readonly #blockOrders: number[];
  readonly #b: Block;
  readonly #lu: Block;
  readonly #pivots: Block;

  constructor(ws: Workspace, a: Block, { rowOf, rowExponents, columnExponents }: Matching) {
    const n = a.rows;
    const components = strongComponents(n, (i, j) => a.get(rowOf[i], j) !== 0);
    this.#ws = ws;
    this.#a = a;
    this.#columns = components.flat();
    this.#rows = this.#columns.map((j) => rowOf[j]);
    this.#rowExponents = this.#rows.map((i) => rowExponents[i]);
    this.#columnExponents = this.#columns.map((j) => columnExponents[j]);
    this.#blockOrders = components.map((component) => component.length);
    this.#b = ws.matrix(n, n);
    this.#lu = ws.matrix(n, n);
    this.#pivots = ws.vector(n);
  }

  /** Factorises B, and says whether it is regular. */
  settle(): boolean {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.#factorise();
      if (luCondition(this.#ws, this.#lu, oneNorm(this.#b)) > SURELY_REGULAR) return true;
      const outcome = this.#judgeBlocks();
      if (outcome !== "rescaled") return outcome === "regular";
    }
    return false;
  }

  /** The zeros below the diagonal blocks keep pivoting within them, so each block's factors are its own. */
  #factorise(): void {
    const b = this.#b;
    for (let i = 0; i < b.rows; i++) {
      for (let j = 0; j < b.cols; j++) {
        const exponent = this.#rowExponents[i] + this.#columnExponents[j];
        b.set(i, j, timesPowerOfTwo(this.#a.get(this.#rows[i], this.#columns[j]), exponent));
      }
    }
    factorLu(this.#ws, this.#lu.assign(b), this.#pivots);
    // Whether a pivot comes out as exactly zero is chance, and must not be the verdict.
    for (let i = 0; i < b.rows; i++) if (this.#lu.get(i, i) === 0) this.#lu.set(i, i, EPSILON * EPSILON);
  }

  #judgeBlocks(): "regular" | "singular" | "rescaled" {
    const ws = this.#ws;
    let outcome: "regular" | "rescaled" = "regular";
    let first = 0;
    for (const order of this.#blockOrders) {
      const block = this.#b.part(first, first, order, order);
      const { isRegular, bestUnits } = ws.scoped(() => {
        const pivots = ws.vector(order);
        for (let i = 0; i < order; i++) pivots.put(i, this.#pivots.get(first + i) - first);
        return judge(ws, block, this.#lu.part(first, first, order, order), pivots);
      });
      if (!isRegular) {
        if (bestUnits.every((unit) => unit * WORTHWHILE_CHANGE > 1)) return "singular";
        this.#adopt(block, first, bestUnits);
        outcome = "rescaled";
      }
      first += order;
    }
    return outcome;
  }

  /** Scales a block's columns by `units` and its rows to equal sums, in which pivoting does best (Skeel, J. ACM 26, 1979). */
  #adopt(block: Block, first: number, units: Float64Array): void {
    for (let i = 0; i < block.rows; i++) {
      const rowSum = units.reduce((sum, unit, j) => sum + Math.abs(block.get(i, j)) * unit, 0);
      this.#rowExponents[first + i] -= exponentOf(rowSum || 1);
      this.#columnExponents[first + i] += exponentOf(units[i]);
    }
  }

  /** Writes a right-hand side in B's units, times a power of two that keeps it in range. Returns that power's exponent. */
  #load(side: Block, to: Block): number {
    let least = Infinity;
    let most = -Infinity;
    this.#rows.forEach((row, i) => {
      if (side.get(row) === 0) return;
      const exponent = exponentOf(side.get(row)) + this.#rowExponents[i];
      least = Math.min(least, exponent);
      most = Math.max(most, exponent);
    });
    const shift = least > most ? 0 : -Math.max((least + most) >> 1, most - 1000);
    this.#rows.forEach((row, i) => to.put(i, timesPowerOfTwo(side.get(row), this.#rowExponents[i] + shift)));
    return shift;
  }

  /** X ← A⁻¹·X. One step of refinement makes each equation's residual small in that equation's own units. */
  solve(x: Block): void {
    const ws = this.#ws;
    const residual = ws.matrix(x.rows, x.cols);
    const shifts = Array.from({ length: x.cols }, (_, j) => this.#load(x.column(j), residual.column(j)));
    const y = ws.copyOf(residual);
    solveLu(ws, this.#lu, this.#pivots, y);
    ws.addProduct(residual, -1, this.#b, y);
    solveLu(ws, this.#lu, this.#pivots, residual);
    shifts.forEach((shift, j) => {
      this.#columns.forEach((column, i) => {
        x.set(column, j, timesPowerOfTwo(y.get(i, j) + residual.get(i, j), this.#columnExponents[i] - shift));
      });
    });
  }
}

/**
 * X ← A⁻¹·X for a finite A, with both in any arrays. It returns false, and leaves X as it is, if A is singular to working
 * precision in all units of its rows and columns.
 */
export function solveIfRegular(caller: string, a: Block, x: Block): boolean {
  const { rows: n, cols: count } = x;
  const matching = matchLargest(a);
  if (!matching) return false;
  return withWorkspace(caller, n * n * (n + 6 * count), footprint(n, 2 * n + 2 * Math.max(n, count) + 10), (ws) => {
    const system = new RescaledSystem(ws, a, matching);
    if (!system.settle()) return false;
    system.solve(x);
    return true;
  });
}
