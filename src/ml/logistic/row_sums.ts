import { Block, footprint, LOWER, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { blockRows } from "../linear/frame.ts";
import { DESIGN } from "../linear/kernels.ts";
import type { Passes, Peers, Samples } from "../linear/passes.ts";
import type { Basis } from "./basis.ts";
import { type Pair, pairsOf } from "./pairs.ts";

/** Some consecutive samples of a batch. The blocks are in the workspace, with a row for each sample. */
export interface RowBlock {
  samples: Samples;
  first: number;
  /** Their rows of W. */
  design: Block;
  /** To be written: the derivative of each sample's term by the score of each class. Its stride is even. */
  slopes: Block;
  /** As much room again, for what `weigh` will need. */
  notes: Block;
}

/** A sum of terms, one for each sample, that depend on the unknowns through the classes' scores alone. */
export interface RowTerms {
  classes: number;
  /** Writes the slopes and the notes. It may take scratch space for three more such blocks, and two sets of unknowns. */
  differentiate(ws: Workspace, block: RowBlock): void;
  /** Writes the square root of each sample's curvature for a pair of classes. */
  weigh(block: RowBlock, pair: Pair, roots: Block): void;
}

/** The gradient of a sum of terms, and if they were asked for the Gram matrices of the pairs of classes. */
export interface RowSums {
  gradient: Float64Array;
  grams: Float64Array;
}

/** What one pass adds up. */
interface Job {
  caller: string;
  basis: Basis;
  terms: RowTerms;
  pairs: Pair[];
  sums: RowSums;
}

/** A job's sums, and its basis's triangle, in a workspace. */
interface Held {
  /** A column for each class but the first. */
  gradient: Block;
  /** Side by side. */
  grams: Block;
  whitening: Block | undefined;
}

/** Adds the weighted Gram matrix of the design to that of each pair. With a single pair the design is overwritten. */
function addGrams(ws: Workspace, { terms, pairs }: Job, block: RowBlock, grams: Block): void {
  const { design, design: { rows: count, cols: width } } = block;
  const roots = ws.vector(count);
  const weighted = pairs.length > 1 ? ws.matrix(width, count, width) : design.transposed;
  pairs.forEach((pair, at) => {
    terms.weigh(block, pair, roots);
    ws.kernels(DESIGN).scaleRows(count, width, design.offset, roots.offset, weighted.offset);
    ws.addGram(grams.part(0, at * width, width, width).transposed, 1, weighted);
  });
}

function addBlock(ws: Workspace, job: Job, held: Held, samples: Samples, first: number, count: number): void {
  const { basis: { frame }, terms } = job;
  const design = ws.matrix(frame.width, count, frame.width).transposed;
  frame.writeRows(ws, samples.x, first, design);
  if (held.whitening) ws.solveTriangular(held.whitening.transposed, design.transposed, LOWER); // Wᵀ ← T⁻ᵀ·Aᵀ

  const stride = count + count % 2;
  const slopes = ws.matrix(count, terms.classes, stride);
  const block = { samples, first, design, slopes, notes: ws.matrix(count, terms.classes, stride) };
  ws.scoped(() => terms.differentiate(ws, block));
  for (let k = 1; k < terms.classes; k++) {
    ws.addProduct(held.gradient.column(k - 1), 1, design.transposed, slopes.column(k));
  }
  addGrams(ws, job, block, held.grams);
}

function addBatch(job: Job, samples: Samples): void {
  const { caller, basis: { frame: { width }, whitening }, terms: { classes }, pairs, sums } = job;
  const { rows } = samples.x;
  const height = Math.min(rows, blockRows(4 * (width + classes)));
  const work = rows * (width * width * pairs.length + 32 * (width + classes));
  const size = (height + 16) * (3 * width + 6 * classes) +
    footprint(width, (pairs.length + 1) * width + 3 * classes + 4);
  const gradient = Block.rowMajor(sums.gradient, classes - 1, width).transposed;
  const grams = Block.rowMajor(sums.grams, pairs.length * width, width).transposed;
  withWorkspace(caller, work, size, (ws) => {
    const held = {
      gradient: ws.copyOf(gradient),
      grams: ws.copyOf(grams),
      whitening: whitening && ws.copyOf(whitening.block),
    };
    for (let first = 0; first < rows; first += height) {
      ws.scoped(() => addBlock(ws, job, held, samples, first, Math.min(height, rows - first)));
    }
    gradient.assign(held.gradient);
    grams.assign(held.grams);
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
  const gradient = new Float64Array((terms.classes - 1) * width);
  const grams = new Float64Array(pairs.length * width * width);
  const peers = yield (samples) => addBatch({ caller, basis, terms, pairs, sums: { gradient, grams } }, samples);
  return { gradient: peers.sum(gradient), grams: withGrams ? peers.sum(grams) : grams, peers };
}
