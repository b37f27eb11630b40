import { ArgumentError } from "../../core/mod.ts";
import { Table } from "../../io/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { StudentT } from "../../stats/mod.ts";
import { scoreRow, softmax, topOf } from "../logistic/scores.ts";
import { Columns } from "./columns.ts";
import { type Piece, TableEncoder, termsOf } from "./encoding.ts";
import { allBut, type Fitted, residualFreedom } from "./fitted.ts";
import { RecordEncoder } from "./records.ts";
import { deviationAlong } from "./standard_errors.ts";

/** A prediction, and the range in which the actual value is expected. */
export interface PredictionInterval {
  /** What `predict` gives. */
  estimate: number;
  /** The lower end. */
  low: number;
  /** The upper end. */
  high: number;
}

/** Predicts from a record or a table. Both become the same terms and the same sums, so they agree to the bit. */
export class Predictor {
  readonly fitted: Fitted;
  readonly #records: RecordEncoder;

  constructor(fitted: Fitted) {
    this.fitted = fitted;
    this.#records = new RecordEncoder(fitted.features);
  }

  #piecesOf(caller: string, input: unknown): Iterable<Piece> {
    if (!(input instanceof Table)) return [{ first: 0, x: this.#records.encode(caller, input) }];
    return new TableEncoder(termsOf(this.fitted.features)).piecesOf(new Columns(caller, input));
  }

  /** A result for each row, from its terms and its scores: 0, and then one for each set of coefficients. */
  #mapRows<T>(caller: string, input: unknown, resultOf: (scores: Float64Array, x: Matrix, i: number) => T): T[] {
    const { coefficients } = this.fitted;
    const scores = new Float64Array(coefficients.length + 1);
    const results: T[] = [];
    for (const { first, x } of this.#piecesOf(caller, input)) {
      for (let i = 0; i < x.rows; i++) {
        scoreRow(coefficients, x, i, scores);
        if (!scores.every(Number.isFinite)) {
          throw new ArgumentError(
            `${caller}: the values of row ${first + i} are so large that its prediction overflows`,
          );
        }
        results.push(resultOf(scores, x, i));
      }
    }
    return results;
  }

  /** The number, or the likeliest label, for each row. */
  predictions(caller: string, input: unknown): (number | string)[] {
    const { classes } = this.fitted;
    return this.#mapRows(caller, input, (scores) => classes ? classes[topOf(scores)] : scores[1]);
  }

  /** The probability of each label, for each row. */
  probabilities(caller: string, input: unknown): Record<string, number>[] {
    const { classes } = this.fitted;
    if (!classes) throw new ArgumentError(`${caller}: this model is a regression; fit it with task: "classification"`);
    return this.#mapRows(caller, input, (scores) => {
      softmax(scores);
      return Object.fromEntries(classes.map((label, k) => [label, scores[k]]));
    });
  }

  /** For each row, estimate ± t·σ·√(1 + leverage), which holds a new observation with probability `confidence`. */
  intervals(caller: string, input: unknown, confidence: number): PredictionInterval[] {
    const { factor, misfit, coefficients, aliased } = this.fitted;
    if (!factor) {
      throw new ArgumentError(
        `${caller}: intervals need a regression with no penalty, and more rows than coefficients`,
      );
    }
    const freedom = residualFreedom(this.fitted);
    const reach = new StudentT(freedom).upperQuantile((1 - confidence) / 2) * misfit / Math.sqrt(freedom);
    const kept = allBut(coefficients[0].theta.length, aliased);
    const centred = new Float64Array(factor.r.order).fill(1);
    return this.#mapRows(caller, input, ([, estimate], x, i) => {
      kept.forEach((j, k) => centred[1 + k] = x.data[i * x.cols + j] - factor.centre[k]);
      const halfWidth = reach * Math.hypot(1, deviationAlong(factor.r, centred));
      return { estimate, low: estimate - halfWidth, high: estimate + halfWidth };
    });
  }
}
