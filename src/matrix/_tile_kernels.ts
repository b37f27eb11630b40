// The plain twins of _tile_kernels.simd.ts.

import { sumError } from "../core/mod.ts";
import { type KernelSet, stridedDot } from "../backend/mod.ts";
import { SIMD } from "./_tile_kernels.generated.ts";

/** The four arithmetic operations, by the names of their methods. */
export type Operation = "add" | "sub" | "mul" | "div";

/** The functions that can be applied to every element. */
export type ElementFunction = "exp" | "log" | "sqrt" | "abs";

/** x ← x ∘ y, and x ← f(x), for `count` elements. */
type ElementKernels =
  & Record<Operation, (count: number, x: number, y: number) => void>
  & Record<ElementFunction, (count: number, x: number) => void>;

/** Those, and kernels that fold a row-major rows×width tile at `x` into running values for each row or each column. */
export interface TileKernels extends ElementKernels {
  /** Adds to `totals`, and their rounding errors to `errors`. */
  sumRows(rows: number, width: number, x: number, totals: number, errors: number): void;
  sumColumns(rows: number, width: number, x: number, totals: number, errors: number): void;
  /** Raises `best` to the largest sign·x, as `Math.max` does. */
  maxRows(rows: number, width: number, x: number, best: number, sign: number): void;
  maxColumns(rows: number, width: number, x: number, best: number, sign: number): void;
  /** Widens `lows` and `highs` to hold each column, passing over NaN. */
  boundColumns(rows: number, width: number, x: number, lows: number, highs: number): void;
  sumSquares(count: number, x: number): number;
  /** Of one element or more. */
  hasInfinity(count: number, x: number): boolean;
}

function plainTileKernels(heap: Float64Array): TileKernels {
  function sumLine(count: number, x: number, step: number, totalAt: number, errorAt: number): void {
    let total = heap[totalAt];
    let error = heap[errorAt];
    for (; count > 0; count--, x += step) {
      const next = total + heap[x];
      error += sumError(total, heap[x], next);
      total = next;
    }
    heap[totalAt] = total;
    heap[errorAt] = error;
  }

  function maxLine(count: number, x: number, step: number, bestAt: number, sign: number): void {
    let best = heap[bestAt];
    for (; count > 0; count--, x += step) {
      const value = sign * heap[x];
      if (!(value < best)) best = Math.max(best, value);
    }
    heap[bestAt] = best;
  }

  return {
    sumRows(rows, width, x, totals, errors): void {
      for (let i = 0; i < rows; i++) sumLine(width, x + i * width, 1, totals + i, errors + i);
    },
    sumColumns(rows, width, x, totals, errors): void {
      for (let j = 0; j < width; j++) sumLine(rows, x + j, width, totals + j, errors + j);
    },
    maxRows(rows, width, x, best, sign): void {
      for (let i = 0; i < rows; i++) maxLine(width, x + i * width, 1, best + i, sign);
    },
    maxColumns(rows, width, x, best, sign): void {
      for (let j = 0; j < width; j++) maxLine(rows, x + j, width, best + j, sign);
    },
    boundColumns(rows, width, x, lows, highs): void {
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < width; j++) {
          const value = heap[x + i * width + j];
          if (value < heap[lows + j]) heap[lows + j] = value;
          if (value > heap[highs + j]) heap[highs + j] = value;
        }
      }
    },
    sumSquares: (count, x) => stridedDot(count, heap, x, 1, heap, x, 1),
    hasInfinity(count, x): boolean {
      for (let p = x; p < x + count; p++) if (Math.abs(heap[p]) === Infinity) return true;
      return false;
    },
    add(count, x, y): void {
      for (let k = 0; k < count; k++) heap[x + k] += heap[y + k];
    },
    sub(count, x, y): void {
      for (let k = 0; k < count; k++) heap[x + k] -= heap[y + k];
    },
    mul(count, x, y): void {
      for (let k = 0; k < count; k++) heap[x + k] *= heap[y + k];
    },
    div(count, x, y): void {
      for (let k = 0; k < count; k++) heap[x + k] /= heap[y + k];
    },
    exp(count, x): void {
      for (let p = x; p < x + count; p++) heap[p] = Math.exp(heap[p]);
    },
    log(count, x): void {
      for (let p = x; p < x + count; p++) heap[p] = Math.log(heap[p]);
    },
    sqrt(count, x): void {
      for (let p = x; p < x + count; p++) heap[p] = Math.sqrt(heap[p]);
    },
    abs(count, x): void {
      for (let p = x; p < x + count; p++) heap[p] = Math.abs(heap[p]);
    },
  };
}

export const TILE_KERNELS: KernelSet<TileKernels> = { simd: SIMD, plain: plainTileKernels };
