import { ArgumentError, badArgument, checkOptions, type SavedObject } from "../core/mod.ts";
import { Table } from "../io/mod.ts";
import { Columns } from "./table/columns.ts";
import { type FitFileOptions, fitFiles } from "./table/file.ts";
import { checkTable, fitColumns } from "./table/fitting.ts";
import { type PredictionInterval, Predictor } from "./table/predictor.ts";
import { requestOf, type TableModelOptions, type Task } from "./table/request.ts";
import { loadFitted, saveFitted } from "./table/saved.ts";
import { summarise } from "./table/summary.ts";
import type { TableSummary } from "./table/summary_fields.ts";

/** How sure an interval is. */
export interface ConfidenceOptions {
  /** The probability that it holds the true value. Default 0.95. */
  confidence?: number;
}

function confidenceOf(caller: string, options: ConfidenceOptions): number {
  checkOptions(caller, options, ["confidence"]);
  const { confidence = 0.95 } = options;
  if (typeof confidence === "number" && confidence > 0 && confidence < 1) return confidence;
  throw badArgument(caller, "confidence", "between 0 and 1", confidence);
}

/**
 * A linear, logistic or softmax regression of one column of a table on the others, which prepares the columns itself,
 * explains what it found, and saves as one document. It never changes.
 *
 * It predicts for a table, or for one record with a field for each feature. A `null`, or a category that training did not
 * see, counts as missing. An absent field or one of the wrong type is an `ArgumentError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseCsv } from "@sauro/sci/io";
 * import { TableModel } from "@sauro/sci/ml";
 * const flats = parseCsv("area,town,rent\n30,Ayr,400\n50,Ayr,600\n40,Bath,700\n60,Bath,900\n");
 * const model = TableModel.fit(flats, { target: "rent" });
 * assert.equal(model.predict({ area: 45, town: "Bath" }), 750);
 * assert.deepEqual(model.summary().coefficients.map(({ estimate }) => estimate), [100, 10, 200]);
 * ```
 */
export class TableModel {
  readonly #predictor: Predictor;

  private constructor(predictor: Predictor) {
    if (!(predictor instanceof Predictor)) {
      throw new ArgumentError("TableModel: make a model with TableModel.fit, fitFile or fromJSON");
    }
    this.#predictor = predictor;
  }

  /** Fits the rows of a table that have a target. {@linkcode TableModel.summary} tells what became of each column. */
  static fit(table: Table, options: TableModelOptions): TableModel {
    const caller = "TableModel.fit";
    checkTable(caller, table);
    return new TableModel(new Predictor(fitColumns(requestOf(caller, options), new Columns(caller, table))));
  }

  /**
   * The model that {@linkcode TableModel.fit} gives, for a file or a list of files of any size. It reads them a few times,
   * in memory that does not grow with the rows. With a `cluster`, each process reads its own share.
   */
  static async fitFile(path: string | URL | readonly (string | URL)[], options: FitFileOptions): Promise<TableModel> {
    return new TableModel(new Predictor(await fitFiles("TableModel.fitFile", path, options)));
  }

  /** The column that is predicted. */
  get target(): string {
    return this.#predictor.fitted.target;
  }

  /** Whether that is a number or a class. */
  get task(): Task {
    return this.#predictor.fitted.classes ? "classification" : "regression";
  }

  /** The columns that a prediction needs. */
  get features(): string[] {
    return this.#predictor.fitted.features.map(({ name }) => name);
  }

  /** The labels in order, which are numbers if the target's were. A regression has none. */
  get classes(): (string | number)[] {
    return [...this.#predictor.fitted.classes ?? []];
  }

  /** For each row the predicted number, or the likeliest label. */
  predict(table: Table): Float64Array | string[];
  /** The predicted number, or the likeliest label. */
  predict(record: object): number | string;
  predict(input: object): Float64Array | string[] | number | string {
    const predictions = this.#predictor.predictions("TableModel.predict", input);
    if (!(input instanceof Table)) return predictions[0];
    const isText = typeof this.#predictor.fitted.classes?.[0] === "string";
    return isText ? predictions as string[] : Float64Array.from(predictions as number[]);
  }

  /** For each row the probability of each label. */
  probabilities(table: Table): Record<string, number>[];
  /** The probability of each label. They sum to 1. */
  probabilities(record: object): Record<string, number>;
  probabilities(input: object): Record<string, number> | Record<string, number>[] {
    const probabilities = this.#predictor.probabilities("TableModel.probabilities", input);
    return input instanceof Table ? probabilities : probabilities[0];
  }

  /** For each row the prediction and its interval. */
  predictInterval(table: Table, options?: ConfidenceOptions): PredictionInterval[];
  /** The prediction of a regression with no penalty, and the interval that holds a new observation if errors are normal. */
  predictInterval(record: object, options?: ConfidenceOptions): PredictionInterval;
  predictInterval(input: object, options: ConfidenceOptions = {}): PredictionInterval | PredictionInterval[] {
    const caller = "TableModel.predictInterval";
    const intervals = this.#predictor.intervals(caller, input, confidenceOf(caller, options));
    return input instanceof Table ? intervals : intervals[0];
  }

  /** The coefficients with their tests and intervals, the quality of the fit, and what was done to the table. */
  summary(options: ConfidenceOptions = {}): TableSummary {
    return summarise(this.#predictor.fitted, confidenceOf("TableModel.summary", options));
  }

  /** The summary as text. `console.log` shows this. */
  toString(): string {
    return this.summary().toString();
  }

  /** The saved form, exact to the bit: all that predictions and the summary need, and no row of the table. */
  toJSON(): SavedObject {
    return saveFitted(this.#predictor.fitted);
  }

  /** Reads what {@linkcode TableModel.toJSON} wrote, as an object or as text. */
  static fromJSON(source: string | object): TableModel {
    return new TableModel(new Predictor(loadFitted(source)));
  }
}

// Attached here because JSR's type generator rejects computed member names.
Object.defineProperty(TableModel.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: TableModel.prototype.toString,
});
