import type { Block, Workspace } from "../../backend/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import { Frame } from "./frame.ts";
import { magnitudeOf, type Range } from "./moments.ts";
import type { Samples } from "./passes.ts";
import type { LinearProblem } from "./problem.ts";

/** Some rows of a design. */
export interface DesignRows {
  count: number;
  /** Fills a row-major block of the workspace with those from `first` on. It may take as much scratch space. */
  write(ws: Workspace, first: number, rows: Block): void;
}

/**
 * The least-squares system [A | y], produced a block of rows at a time: each row of A is followed by its scaled and
 * centred target. With a penalty, a row √λ·scale for each feature follows the samples.
 */
export class Design {
  readonly problem: LinearProblem;
  readonly frame: Frame;
  readonly targetScale: number;
  readonly targetCentre: number;

  /** `features` gives the centres and scales. */
  constructor(problem: LinearProblem, features: readonly Range[] = problem.features) {
    this.problem = problem;
    this.frame = new Frame(problem, features);
    this.targetScale = normalisingScale(magnitudeOf(problem.target));
    this.targetCentre = problem.intercept ? this.targetScale * problem.target.mean : 0;
  }

  /** The rows of a batch. */
  rowsOf({ x, y }: Samples): DesignRows {
    const { frame, targetScale, targetCentre } = this;
    const write = (ws: Workspace, first: number, rows: Block): void => {
      frame.writeRows(ws, x, first, rows.left(frame.width));
      for (let i = 0; i < rows.rows; i++) rows.set(i, frame.width, y[first + i] * targetScale - targetCentre);
    };
    return { count: x.rows, write };
  }

  /** The rows of the penalty, if there is one. */
  penaltyRows(): DesignRows {
    const { offset, scale } = this.frame;
    const root = Math.sqrt(this.problem.lambda);
    const write = (_: Workspace, first: number, rows: Block): void => {
      rows.fill(0);
      for (let i = 0; i < rows.rows; i++) rows.set(i, offset + first + i, root * scale[first + i]);
    };
    return { count: root > 0 ? scale.length : 0, write };
  }
}
