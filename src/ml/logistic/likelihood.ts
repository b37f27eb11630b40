import { Block, type Workspace } from "../../backend/mod.ts";
import { LOGISTIC_KERNELS } from "./kernels.ts";
import type { Pair } from "./pairs.ts";
import type { RowBlock, RowTerms } from "./row_sums.ts";

/** The softmax cost Σ −ln p(target), which for two classes is the logistic cost, at the end of a step. */
export class Likelihood implements RowTerms {
  readonly classes: number;
  /** Of the samples so far: the cost, the most that the step changed a gap that matters, and the widest gap. */
  readonly totals: Float64Array = new Float64Array(3);
  readonly #unknowns: Float64Array;
  readonly #step: Float64Array | undefined;

  /** At the point `unknowns`, which `step` led to. */
  constructor(classes: number, unknowns: Float64Array, step: Float64Array | undefined) {
    this.classes = classes;
    this.#unknowns = unknowns;
    this.#step = step;
  }

  /** W times each class's part of a vector, after a column of zeros for the first class. */
  #scoresOf(ws: Workspace, { design, slopes }: RowBlock, vector: Float64Array | undefined): Block {
    const scores = ws.matrix(design.rows, this.classes, slopes.colStride).fill(0);
    if (!vector) return scores;
    const parts = ws.copyOf(Block.rowMajor(vector, this.classes - 1, design.cols).transposed);
    for (let k = 1; k < this.classes; k++) ws.addProduct(scores.column(k), 1, design, parts.column(k - 1));
    return scores;
  }

  differentiate(ws: Workspace, block: RowBlock): void {
    const { samples, first, slopes, notes: roots } = block;
    const { rows: count, colStride: stride } = slopes;
    const scores = this.#scoresOf(ws, block, this.#unknowns);
    const changes = this.#scoresOf(ws, block, this.#step);
    const targets = ws.vector(stride).top(count).assign(Block.vector(samples.y, count, 1, first));
    const totals = ws.copyOf(Block.vector(this.totals));
    ws.kernels(LOGISTIC_KERNELS).softmax(
      count,
      this.classes,
      stride,
      scores.offset,
      changes.offset,
      targets.offset,
      roots.offset,
      slopes.offset,
      totals.offset,
    );
    Block.vector(this.totals).assign(totals);
  }

  weigh({ notes }: RowBlock, [k, l]: Pair, roots: Block): void {
    const { data, rows, offset } = roots;
    const ofK = notes.at(0, k);
    const ofL = notes.at(0, l);
    for (let i = 0; i < rows; i++) data[offset + i] = data[ofK + i] * data[ofL + i];
  }
}
