import { withWorkspace } from "../../backend/mod.ts";
import { blockRows } from "../linear/frame.ts";
import type { Passes, Peers, Samples } from "../linear/passes.ts";
import type { Basis } from "./basis.ts";
import { type Pair, pairsOf } from "./pairs.ts";

/** Some consecutive samples of a batch. Each array has one run of `count` values after another. */
export interface RowBlock {
  samples: Samples;
  first: number;
  count: number;
  /** W times each of the vectors. */
  products: Float64Array;
  /** To be written: the derivative of each sample's term by the score of each class but the first. */
  slopes: Float64Array;
}

/** A sum of terms, one for each sample, that depend on the unknowns through the classes' scores alone. */
export interface RowTerms {
  classes: number;
  /** The vectors that W is to be multiplied by, one after another. */
  vectors: Float64Array;
  /** Writes the slopes of a block. */
  differentiate(block: RowBlock): void;
  /** Writes the square root of each sample's curvature for a pair of classes, for the block last differentiated. */
  weigh(pair: Pair, roots: Float64Array): void;
}

/** The gradient of a sum of terms, and if they were asked for the Gram matrices of the pairs of classes. */
export interface RowSums {
  gradient: Float64Array;
  grams: Float64Array;
}

function scaleRow(rows: Float64Array, weighted: Float64Array, start: number, width: number, factor: number): void {
  for (let at = start; at < start + width; at++) weighted[at] = factor * rows[at];
}

function addBatch(caller: string, basis: Basis, terms: RowTerms, pairs: Pair[], samples: Samples, sums: RowSums): void {
  const { frame, frame: { width }, whitening } = basis;
  const { x } = samples;
  const outputs = terms.classes - 1, vectorCount = terms.vectors.length / width;
  const block = Math.min(x.rows, blockRows(2 * width + 4 * terms.classes));
  const work = x.rows * width * (pairs.length * width + 6 * outputs);
  const size = block * (2 * width + vectorCount + outputs) + width * (width + vectorCount + outputs) +
    sums.grams.length;
  const roots = new Float64Array(block);
  withWorkspace(caller, work, size + 128, (ws) => {
    const { heap } = ws;
    const rows = ws.alloc(width * block), weighted = pairs.length > 1 ? ws.alloc(width * block) : rows;
    const products = ws.alloc(block * vectorCount), slopes = ws.alloc(block * outputs);
    const vectors = ws.loadVector(terms.vectors.length, terms.vectors);
    const gradient = ws.loadVector(sums.gradient.length, sums.gradient),
      grams = ws.loadVector(sums.grams.length, sums.grams);
    const triangle = whitening ? ws.loadVector(width * width, whitening.data) : 0;
    const rowData = heap.subarray(rows), weightedData = heap.subarray(weighted);
    for (let first = 0; first < x.rows; first += block) {
      const count = Math.min(block, x.rows - first);
      frame.writeRows(x, first, count, rowData, width);
      if (whitening) ws.trsm(true, true, true, false, width, count, triangle, width, rows, width);
      for (let k = 0; k < vectorCount; k++) {
        ws.gemv(true, width, count, 1, rows, width, vectors + k * width, 0, products + k * count);
      }
      terms.differentiate({ samples, first, count, products: heap.subarray(products), slopes: heap.subarray(slopes) });
      for (let k = 0; k < outputs; k++) {
        ws.gemv(false, width, count, 1, rows, width, slopes + k * count, 1, gradient + k * width);
      }
      pairs.forEach((pair, at) => {
        terms.weigh(pair, roots);
        for (let i = 0; i < count; i++) scaleRow(rowData, weightedData, i * width, width, roots[i]);
        ws.syrk(true, false, width, count, 1, weighted, width, 1, grams + at * width * width, width);
      });
    }
    ws.storeVector(sums.gradient.length, gradient, sums.gradient);
    ws.storeVector(sums.grams.length, grams, sums.grams);
  });
}

/** Adds up the gradient of the terms over all the samples, and their curvature too if `withGrams`. */
export function* sumRows(
  caller: string,
  basis: Basis,
  terms: RowTerms,
  withGrams: boolean,
): Passes<RowSums & { peers: Peers }> {
  const { width } = basis.frame;
  const pairs = withGrams ? pairsOf(terms.classes) : [];
  const own = {
    gradient: new Float64Array((terms.classes - 1) * width),
    grams: new Float64Array(pairs.length * width * width),
  };
  const peers = yield (samples) => addBatch(caller, basis, terms, pairs, samples, own);
  return { gradient: peers.sum(own.gradient), grams: withGrams ? peers.sum(own.grams) : own.grams, peers };
}
