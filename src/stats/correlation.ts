import { dsyrk } from "../blas/mod.ts";
import { checkChoice, checkFits, checkOptions } from "../core/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkVaries, normalise, pearsonOf } from "./_correlation.ts";
import { asPairs, asRows } from "./_data.ts";
import { centre, type Centred, lostDegrees, sumOfProducts, unscale, writeDeviations } from "./_moments.ts";
import { ranksOf } from "./_order.ts";
import type { DataOptions, SpreadOptions } from "./options.ts";

/** Options of {@linkcode correlation} and {@linkcode correlationMatrix}. */
export interface CorrelationOptions extends DataOptions {
  /** `"pearson"`, the default, correlates the values, and `"spearman"` their ranks. */
  method?: "pearson" | "spearman";
}

function usesRanks(caller: string, options: CorrelationOptions): boolean {
  checkOptions(caller, options, ["method", "ignoreNaN"]);
  const { method = "pearson" } = options;
  checkChoice(caller, "method", method, ["pearson", "spearman"]);
  return method === "spearman";
}

/** The covariance of paired values, with the divisor n − 1 unless `population` is set. */
export function covariance(x: ArrayLike<number>, y: ArrayLike<number>, options: SpreadOptions = {}): number {
  const lost = lostDegrees("covariance", options);
  const [first, second] = asPairs("covariance", x, y, options, lost + 1).map(centre);
  return unscale(sumOfProducts(first, second) / (first.values.length - lost), first.scale, second.scale);
}

/**
 * The correlation of paired values, from −1 to 1.
 *
 * @throws {ArgumentError} when x or y is constant.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { correlation } from "@sauro/sci/stats";
 * assert.equal(correlation([1, 2, 3, 4], [1, 8, 27, 64]).toFixed(3), "0.951");
 * assert.equal(correlation([1, 2, 3, 4], [1, 8, 27, 64], { method: "spearman" }), 1);
 * ```
 */
export function correlation(x: ArrayLike<number>, y: ArrayLike<number>, options: CorrelationOptions = {}): number {
  const isRanked = usesRanks("correlation", options);
  const pairs = asPairs("correlation", x, y, options, 2);
  const [first, second] = isRanked ? pairs.map(ranksOf) : pairs;
  return pearsonOf("correlation", first, second);
}

/** The moments of each column, and the sum of the products of the scaled deviations of any two. */
function columnProducts(
  caller: string,
  table: Matrix,
  isRanked: boolean,
): { columns: Centred[]; products: (i: number, j: number) => number } {
  const { rows, cols } = table;
  checkFits(caller, `a ${cols}×${cols} matrix`, cols * cols);
  const deviations = table.transpose().data;
  const columns = Array.from({ length: cols }, (_, j) => {
    const column = deviations.subarray(j * rows, (j + 1) * rows);
    const centred = centre(isRanked ? ranksOf(column) : column);
    writeDeviations(centred, column);
    return centred;
  });
  const upper = new Matrix(cols, cols).data;
  if (cols > 0) dsyrk("U", "N", cols, rows, 1, deviations, rows, 0, upper, cols);
  return { columns, products: (i, j) => upper[Math.min(i, j) * cols + Math.max(i, j)] };
}

/** The {@linkcode covariance} of every two columns of a table whose rows are the observations. */
export function covarianceMatrix(table: MatrixLike, options: SpreadOptions = {}): Matrix {
  const lost = lostDegrees("covarianceMatrix", options);
  const matrix = asRows("covarianceMatrix", table, options, lost + 1);
  const { columns, products } = columnProducts("covarianceMatrix", matrix, false);
  const divisor = matrix.rows - lost;
  return Matrix.generate(
    matrix.cols,
    matrix.cols,
    (i, j) => unscale(products(i, j) / divisor, columns[i].scale, columns[j].scale),
  );
}

/** The {@linkcode correlation} of every two columns of a table whose rows are the observations. */
export function correlationMatrix(table: MatrixLike, options: CorrelationOptions = {}): Matrix {
  const isRanked = usesRanks("correlationMatrix", options);
  const matrix = asRows("correlationMatrix", table, options, 2);
  const { columns, products } = columnProducts("correlationMatrix", matrix, isRanked);
  columns.forEach((column, j) => checkVaries("correlationMatrix", `column ${j} of table`, column));
  return Matrix.generate(matrix.cols, matrix.cols, (i, j) => normalise(products(i, j), products(i, i), products(j, j)));
}
