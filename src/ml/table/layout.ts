import { checkFits } from "../../core/mod.ts";
import type { Range } from "../linear/moments.ts";
import { type Passes, type Samples, splitting } from "../linear/passes.ts";
import type { Coefficients, LinearProblem } from "../linear/problem.ts";
import type { ChosenFeature } from "./choice.ts";
import type { Columns } from "./columns.ts";
import { type Encoding, TableEncoder, widthOf } from "./encoding.ts";
import type { TargetedRows } from "./survey.ts";

/** A table that has been surveyed, and is ready to be fitted. */
export interface Training {
  caller: string;
  rows: number;
  features: readonly ChosenFeature[];
  target: Range;
  /** The number of sets of coefficients. */
  outputs: number;
  targetsOf(columns: Columns): Float64Array;
}

/** The most unknowns in a fit, whose Hessian then takes 128 MiB. */
const MAX_UNKNOWNS = 4096;

/**
 * The linear problem of a table. Without a penalty its features are the model's terms. A penalty must not depend on
 * units, nor on which level sorts first, so then quantities are in standard deviations and every level has a column.
 */
export class Layout {
  readonly problem: LinearProblem;
  readonly #training: Training;
  readonly #encodings: readonly Encoding[];
  readonly #encoder: TableEncoder;

  constructor(training: Training, lambda: number) {
    const { caller, rows, features, target, outputs } = training;
    const firstLevel = lambda > 0 ? 0 : 1;
    const encodings: Encoding[] = [];
    const ranges: Range[] = [];
    for (const feature of features) {
      if (feature.kind === "category") {
        encodings.push({ feature, firstLevel, unit: 1 });
        for (const mean of feature.shares.subarray(firstLevel)) ranges.push({ mean, min: 0, max: 1 });
        continue;
      }
      const { count, mean, min, max, deviation } = feature.moments;
      const unit = lambda > 0 ? deviation * Math.sqrt(count / rows) : 1;
      encodings.push({ feature, firstLevel, unit });
      ranges.push({ mean: mean / unit, min: min / unit, max: max / unit });
    }
    const forClasses = outputs > 1 ? ` for ${outputs + 1} classes` : "";
    const what = `a model of ${ranges.length} numbers and categories${forClasses}`;
    checkFits(caller, what, outputs * (ranges.length + 1), MAX_UNKNOWNS);
    this.problem = { caller, lambda, intercept: true, rows, features: ranges, target };
    this.#training = training;
    this.#encodings = encodings;
    this.#encoder = new TableEncoder(encodings);
  }

  /** The samples of a batch. Those of a single piece are encoded once, and others again for each pass. */
  #samplesOf(columns: Columns): Iterable<Samples> {
    const targets = this.#training.targetsOf(columns);
    const pieces = this.#encoder.piecesOf(columns);
    function* withTargets(): Generator<Samples> {
      for (const { first, x } of pieces) yield { x, y: targets.subarray(first, first + x.rows), isTransient: true };
    }
    return targets.length <= this.#encoder.pieceRows ? [...withTargets()] : { [Symbol.iterator]: withTargets };
  }

  /** Runs a computation on the samples of this problem. */
  over<Result>(passes: Passes<Result>): Passes<Result, TargetedRows> {
    return splitting(({ columns }: TargetedRows) => this.#samplesOf(columns), passes);
  }

  /** The coefficients of the model's terms that give the same scores as these of the problem's features. */
  toTerms({ theta, bias }: Coefficients): Coefficients {
    const terms: number[] = [];
    let intercept = bias;
    let at = 0;
    for (const encoding of this.#encodings) {
      const own = theta.subarray(at, at + widthOf(encoding));
      const hasEveryLevel = encoding.feature.kind === "category" && encoding.firstLevel === 0;
      const reference = hasEveryLevel ? own[0] : 0;
      for (const value of own.subarray(Number(hasEveryLevel))) terms.push((value - reference) / encoding.unit);
      intercept += reference;
      at += own.length;
    }
    return { theta: Float64Array.from(terms), bias: intercept };
  }
}
