import { ArgumentError, checkChoice, checkOptions, checkString, DimensionError } from "../../core/mod.ts";
import { writeAtomically } from "../../file_access/mod.ts";
import { asMatrix, type Matrix, type MatrixLike } from "../../matrix/mod.ts";
import { SparseMatrix } from "../../sparse/mod.ts";
import { joinLines } from "../_lines.ts";
import { formatNumber } from "../_number_text.ts";

/** How to write a Matrix Market file. A field or symmetry that the matrix does not have is an error. */
export interface MatrixMarketOptions {
  /**
   * `"array"` lists every element, and `"coordinate"` the non-zero or stored ones. Default `"array"`, but for a pattern or
   * a sparse matrix.
   */
  layout?: "array" | "coordinate";
  /** Default `"real"`. A `"pattern"` records only where the non-zero elements are. */
  field?: "real" | "integer" | "pattern";
  /** Default `"general"`. The others store the lower triangle. */
  symmetry?: "general" | "symmetric" | "skew-symmetric";
  /** Text for the head of the file. */
  comment?: string;
}

type Settings = Required<MatrixMarketOptions>;
type Entry = [i: number, j: number, value: number];

function settle(caller: string, options: MatrixMarketOptions, isSparse: boolean): Settings {
  checkOptions(caller, options, ["layout", "field", "symmetry", "comment"]);
  const { field = "real", symmetry = "general", comment = "" } = options;
  const isPattern = field === "pattern";
  const { layout = isPattern || isSparse ? "coordinate" : "array" } = options;
  checkChoice(caller, "field", field, ["real", "integer", "pattern"]);
  checkChoice(caller, "layout", layout, isPattern ? ["coordinate"] : ["array", "coordinate"]);
  checkChoice(caller, "symmetry", symmetry, ["general", "symmetric", ...isPattern ? [] : ["skew-symmetric"]]);
  checkString(caller, "comment", comment);
  return { layout, field, symmetry, comment };
}

function* denseEntries({ rows, cols, data }: Matrix, keepsZeros: boolean): Generator<Entry> {
  for (let j = 0; j < cols && rows > 0; j++) {
    for (let i = 0; i < rows; i++) if (keepsZeros || data[i * cols + j] !== 0) yield [i, j, data[i * cols + j]];
  }
}

function* sparseEntries(matrix: SparseMatrix, keepsZeros: boolean): Generator<Entry> {
  const { rowStarts, columnIndices, values } = matrix.transpose();
  for (let j = 0; j < matrix.cols; j++) {
    for (let p = rowStarts[j]; p < rowStarts[j + 1]; p++) {
      if (keepsZeros || values[p] !== 0) yield [columnIndices[p], j, values[p]];
    }
  }
}

/** The entries of both triangles that a file could list, column by column. */
function entriesOf(matrix: Matrix | SparseMatrix, { layout, field }: Settings): Generator<Entry> {
  if (!(matrix instanceof SparseMatrix)) return denseEntries(matrix, layout === "array");
  return layout === "array" ? denseEntries(matrix.toDense(), true) : sparseEntries(matrix, field !== "pattern");
}

function checkSymmetry(caller: string, matrix: Matrix | SparseMatrix, settings: Settings): void {
  const { symmetry, field } = settings;
  if (symmetry === "general") return;
  if (matrix.rows !== matrix.cols) {
    throw new DimensionError(`${caller}: a ${symmetry} matrix is square, but this is ${matrix.rows}×${matrix.cols}`);
  }
  const sign = symmetry === "symmetric" ? 1 : -1;
  const written = (i: number, j: number): number =>
    field === "pattern" ? Number(matrix.get(i, j) !== 0) : matrix.get(i, j);
  for (const [row, col] of entriesOf(matrix, settings)) {
    const i = Math.max(row, col);
    const j = Math.min(row, col);
    const lower = written(i, j);
    const upper = written(j, i);
    const mayBeNaN = sign > 0 || i > j;
    const areBothNaN = Number.isNaN(lower) && Number.isNaN(upper);
    if (lower === sign * upper || (areBothNaN && mayBeNaN)) continue;
    throw new ArgumentError(
      `${caller}: matrix is not ${symmetry}: it has ${lower} at (${i}, ${j}) and ${upper} at (${j}, ${i})`,
    );
  }
}

function isListed([i, j]: Entry, { symmetry }: Settings): boolean {
  return symmetry === "general" || i > j || (i === j && symmetry === "symmetric");
}

function sizeLine(matrix: Matrix | SparseMatrix, settings: Settings): string {
  if (settings.layout === "array") return `${matrix.rows} ${matrix.cols}`;
  let count = 0;
  for (const entry of entriesOf(matrix, settings)) if (isListed(entry, settings)) count++;
  return `${matrix.rows} ${matrix.cols} ${count}`;
}

function entryLine(caller: string, [i, j, value]: Entry, { layout, field }: Settings): string {
  if (field === "pattern") return `${i + 1} ${j + 1}`;
  const text = formatNumber(value);
  if (field === "integer" && !Number.isSafeInteger(value)) {
    throw new ArgumentError(`${caller}: field is "integer", but matrix has ${text} at row ${i}, column ${j}`);
  }
  return layout === "array" ? text : `${i + 1} ${j + 1} ${text}`;
}

function* lines(caller: string, given: MatrixLike | SparseMatrix, options: MatrixMarketOptions): Generator<string> {
  const matrix = given instanceof SparseMatrix ? given : asMatrix(caller, "matrix", given);
  const settings = settle(caller, options, matrix instanceof SparseMatrix);
  checkSymmetry(caller, matrix, settings);
  const { layout, field, symmetry, comment } = settings;
  yield `%%MatrixMarket matrix ${layout} ${field} ${symmetry}`;
  if (comment !== "") yield* comment.split(/\r\n?|\n/).map((line) => `% ${line}`);
  yield sizeLine(matrix, settings);
  for (const entry of entriesOf(matrix, settings)) {
    if (isListed(entry, settings)) yield entryLine(caller, entry, settings);
  }
}

/** The text of a Matrix Market file, with enough digits for every number to read back exactly. */
export function formatMatrixMarket(matrix: MatrixLike, options?: MatrixMarketOptions): string;
/** The same for a sparse matrix, whose stored entries are listed. */
export function formatMatrixMarket(matrix: SparseMatrix | MatrixLike, options?: MatrixMarketOptions): string;
export function formatMatrixMarket(matrix: SparseMatrix | MatrixLike, options: MatrixMarketOptions = {}): string {
  return joinLines("formatMatrixMarket", lines("formatMatrixMarket", matrix, options));
}

/** Writes a Matrix Market file; see {@linkcode formatMatrixMarket}. */
export function writeMatrixMarket(path: string | URL, matrix: MatrixLike, options?: MatrixMarketOptions): Promise<void>;
/** The same for a sparse matrix. */
export function writeMatrixMarket(
  path: string | URL,
  matrix: SparseMatrix | MatrixLike,
  options?: MatrixMarketOptions,
): Promise<void>;
export async function writeMatrixMarket(
  path: string | URL,
  matrix: SparseMatrix | MatrixLike,
  options: MatrixMarketOptions = {},
): Promise<void> {
  const caller = "writeMatrixMarket";
  await writeAtomically(caller, path, joinLines(caller, lines(caller, matrix, options)));
}
