import { ArgumentError, checkChoice, checkOptions, checkString, DimensionError } from "../core/mod.ts";
import { writeAtomically } from "../file_access/mod.ts";
import { asMatrix, type Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { joinLines } from "./_lines.ts";
import { formatNumber } from "./_number_text.ts";

/** How to write a Matrix Market file. A field or symmetry that the matrix does not have is an error. */
export interface MatrixMarketOptions {
  /** `"array"` lists every element, and `"coordinate"` the non-zero ones. Default `"array"`, unless it is a pattern. */
  layout?: "array" | "coordinate";
  /** Default `"real"`. A `"pattern"` records only where the non-zero elements are. */
  field?: "real" | "integer" | "pattern";
  /** Default `"general"`. The others store the lower triangle. */
  symmetry?: "general" | "symmetric" | "skew-symmetric";
  /** Text for the head of the file. */
  comment?: string;
}

type Symmetry = Required<MatrixMarketOptions>["symmetry"];

function checkSymmetry(caller: string, matrix: Matrix, symmetry: Symmetry): void {
  if (symmetry === "general") return;
  const { rows, cols, data } = matrix, sign = symmetry === "symmetric" ? 1 : -1;
  if (rows !== cols) {
    throw new DimensionError(`${caller}: a ${symmetry} matrix is square, but this is ${shapeOf(matrix)}`);
  }
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j <= i; j++) {
      const lower = data[i * cols + j], upper = data[j * cols + i];
      if (lower === sign * upper || (Object.is(lower, upper) && Number.isNaN(lower) && (sign > 0 || i > j))) continue;
      throw new ArgumentError(
        `${caller}: matrix is not ${symmetry}: it has ${lower} at (${i}, ${j}) and ${upper} at (${j}, ${i})`,
      );
    }
  }
}

/** The index in `data` of each stored element, column by column. */
function* storedIndices({ rows, cols, data }: Matrix, symmetry: Symmetry, skipZeros: boolean): Generator<number> {
  for (let j = 0; j < cols && rows > 0; j++) {
    for (let i = symmetry === "general" ? 0 : symmetry === "symmetric" ? j : j + 1; i < rows; i++) {
      if (!skipZeros || data[i * cols + j] !== 0) yield i * cols + j;
    }
  }
}

function* lines(caller: string, table: MatrixLike, options: MatrixMarketOptions): Generator<string> {
  const matrix = asMatrix(caller, "matrix", table), { rows, cols, data } = matrix;
  checkOptions(caller, options, ["layout", "field", "symmetry", "comment"]);
  const { field = "real", symmetry = "general", comment = "" } = options, pattern = field === "pattern";
  const { layout = pattern ? "coordinate" : "array" } = options, coordinate = layout === "coordinate";
  checkChoice(caller, "field", field, ["real", "integer", "pattern"]);
  checkChoice(caller, "layout", layout, pattern ? ["coordinate"] : ["array", "coordinate"]);
  checkChoice(caller, "symmetry", symmetry, ["general", "symmetric", ...pattern ? [] : ["skew-symmetric"]]);
  checkString(caller, "comment", comment);
  checkSymmetry(caller, pattern ? matrix.map((value) => value === 0 ? 0 : 1) : matrix, symmetry);

  yield `%%MatrixMarket matrix ${layout} ${field} ${symmetry}`;
  if (comment !== "") yield* comment.split(/\r\n?|\n/).map((line) => `% ${line}`);
  let count = 0;
  if (coordinate) { for (const _ of storedIndices(matrix, symmetry, true)) count++; }
  yield coordinate ? `${rows} ${cols} ${count}` : `${rows} ${cols}`;
  for (const p of storedIndices(matrix, symmetry, coordinate)) {
    const i = Math.floor(p / cols), j = p % cols, value = formatNumber(data[p]);
    if (field === "integer" && !Number.isSafeInteger(data[p])) {
      throw new ArgumentError(`${caller}: field is "integer", but matrix has ${value} at row ${i}, column ${j}`);
    }
    yield !coordinate ? value : pattern ? `${i + 1} ${j + 1}` : `${i + 1} ${j + 1} ${value}`;
  }
}

/** The text of a Matrix Market file, with enough digits for every number to read back exactly. */
export function formatMatrixMarket(matrix: MatrixLike, options: MatrixMarketOptions = {}): string {
  return joinLines("formatMatrixMarket", lines("formatMatrixMarket", matrix, options));
}

/** Writes a Matrix Market file; see {@linkcode formatMatrixMarket}. */
export async function writeMatrixMarket(
  path: string | URL,
  matrix: MatrixLike,
  options: MatrixMarketOptions = {},
): Promise<void> {
  const caller = "writeMatrixMarket";
  await writeAtomically(caller, path, joinLines(caller, lines(caller, matrix, options)));
}
