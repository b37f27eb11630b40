import { normalisingScale } from "../../dense/mod.ts";
import { Frame } from "./frame.ts";
import { magnitudeOf, type Range } from "./moments.ts";
import type { Samples } from "./passes.ts";
import type { LinearProblem } from "./problem.ts";

/** Some rows of a design. */
export interface DesignRows {
  count: number;
  /** Writes `count` of them from `first`, one after another. */
  write(first: number, count: number, rows: Float64Array): void;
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
    const stride = frame.width + 1;
    return {
      count: x.rows,
      write(first, count, rows): void {
        frame.writeRows(x, first, count, rows, stride);
        for (let i = 0; i < count; i++) rows[i * stride + frame.width] = y[first + i] * targetScale - targetCentre;
      },
    };
  }

  /** The rows of the penalty, if there is one. */
  penaltyRows(): DesignRows {
    const { offset, width, scale } = this.frame;
    const root = Math.sqrt(this.problem.lambda);
    return {
      count: root > 0 ? scale.length : 0,
      write(first, count, rows): void {
        rows.fill(0, 0, count * (width + 1));
        for (let i = 0; i < count; i++) rows[i * (width + 1) + offset + first + i] = root * scale[first + i];
      },
    };
  }
}
