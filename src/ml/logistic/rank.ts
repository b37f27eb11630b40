// One sample that is far out in several features makes them look collinear: beside it, the rest are rounding error. That
// is the truth for least squares, but the logistic cost forgets a sample once it is on its own side. Scaling a row changes
// no rank, so here far rows are first scaled down to the size of the rest.

import type { Block, Workspace } from "../../backend/mod.ts";
import type { Dependence } from "../linear/dependence.ts";
import { Design, type DesignRows } from "../linear/design.ts";
import { factorByQr, factorise } from "../linear/factor.ts";
import { isDependence } from "../linear/fit.ts";
import type { Passes, Samples } from "../linear/passes.ts";
import type { LinearProblem } from "../linear/problem.ts";
import type { FarSamples } from "./far_samples.ts";
import type { Subsample } from "./subsample.ts";

/** A design whose far rows are scaled down. Its targets are 0. */
class LevelledDesign extends Design {
  readonly #far: FarSamples;

  constructor(problem: LinearProblem, far: FarSamples) {
    super(problem, far.ranges);
    this.#far = far;
  }

  override rowsOf({ x }: Samples): DesignRows {
    const { offset, scale, centre } = this.frame;
    const write = (_: Workspace, first: number, rows: Block): void => {
      rows.fill(0);
      for (let i = 0; i < rows.rows; i++) {
        const factor = this.#far.shrinkage(x, first + i);
        if (offset) rows.set(i, 0, factor);
        x.row(first + i).forEach((value, j) => rows.set(i, offset + j, factor * value * scale[j] - factor * centre[j]));
      }
    };
    return { count: x.rows, write };
  }
}

/** The features that are collinear in every sample, near or far. A subsample of full rank settles it without a pass. */
export function* findCollinear(problem: LinearProblem, subsample: Subsample): Passes<Dependence | undefined> {
  if (subsample.factor) return undefined;
  const plain = yield* factorise(problem);
  if (!isDependence(plain)) return undefined;
  if (!subsample.far.exist) return plain;

  const levelled = yield* factorByQr(new LevelledDesign(problem, subsample.far));
  if (!isDependence(levelled)) return undefined;
  return levelled.dependent.length <= plain.dependent.length ? levelled : plain;
}
