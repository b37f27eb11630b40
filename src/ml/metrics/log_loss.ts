import { asFiniteVector, badArgument, checkOptions, DimensionError } from "../../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import type { Category } from "../../preprocessing/mod.ts";
import { countClasses, isTable } from "../_arguments.ts";
import { asActualClasses, asClassList, type Labels, listClasses, numberLabels, sortedClasses } from "../_labels.ts";

/** The options of {@linkcode logLoss}. */
export interface LogLossOptions {
  /** The label of each column of probabilities. Default: class numbers from 0, or the other labels that occur, sorted. */
  classes?: ArrayLike<Category>;
}

const CALLER = "logLoss";

/** Probabilities with a column for each class. */
function asProbabilities(probabilities: ArrayLike<number> | MatrixLike): Matrix {
  const table = isTable(probabilities)
    ? asFiniteMatrix(CALLER, "probabilities", probabilities)
    : Matrix.fromColumns([asFiniteVector(CALLER, "probabilities", probabilities)]);
  const bad = table.data.findIndex((value) => value < 0 || value > 1);
  if (bad >= 0) {
    throw badArgument(CALLER, `the probability in row ${Math.floor(bad / table.cols)}`, "from 0 to 1", table.data[bad]);
  }
  return table.cols === 1 ? Matrix.hstack(table.mul(-1).add(1), table) : table;
}

/** The column, of `count`, that holds each sample's actual class. */
function actualColumns(actual: Labels, count: number, given: Labels | undefined): ArrayLike<number> {
  if (typeof actual[0] === "number" && given === undefined) {
    countClasses(CALLER, "actual", actual as ArrayLike<number>, count);
    return actual as ArrayLike<number>;
  }
  const classes = given === undefined ? sortedClasses(CALLER, actual) : asClassList(CALLER, given, actual[0]);
  if (classes.length !== count) {
    throw new DimensionError(
      `${CALLER}: there are probabilities of ${count} classes, but the classes are [${listClasses(classes)}]; ` +
        "name them all with { classes }",
    );
  }
  return numberLabels(CALLER, "actual", actual, classes);
}

/**
 * The mean of −ln p, where p is the probability given to the actual class and counts as at least ε = 2⁻⁵². Probabilities
 * are those of class 1, or a table with a column per class, whose rows are first scaled to sum to 1.
 */
export function logLoss(actual: ArrayLike<number>, probabilities: ArrayLike<number> | MatrixLike): number;
/** The same for labels of any one kind. Columns are in sorted order or that of `classes`; a lone one is the second. */
export function logLoss(
  actual: ArrayLike<Category>,
  probabilities: ArrayLike<number> | MatrixLike,
  options?: LogLossOptions,
): number;
export function logLoss(
  actual: Labels,
  probabilities: ArrayLike<number> | MatrixLike,
  options: LogLossOptions = {},
): number {
  const { length } = asActualClasses(CALLER, actual);
  const table = asProbabilities(probabilities);
  checkOptions(CALLER, options, ["classes"]);
  if (table.rows !== length || table.cols === 0) {
    throw new DimensionError(`${CALLER}: the probabilities are ${shapeOf(table)}, but actual has length ${length}`);
  }
  const columns = actualColumns(actual, table.cols, options.classes);
  const clipped = table.map((p) => Math.max(p, Number.EPSILON));
  const totals = clipped.sum(1);
  return totals.reduce((sum, total, i) => sum - Math.log(clipped.get(i, columns[i]) / total), 0) / length;
}
