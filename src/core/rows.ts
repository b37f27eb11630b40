import { badArgument, describe } from "./arguments.ts";
import { ArgumentError, DimensionError } from "./errors.ts";
import { allocate } from "./limits.ts";
import { isArrayLike } from "./vectors.ts";

/** Validates an array of rows and copies it into row-major storage. */
export function flattenRows(
  caller: string,
  name: string,
  table: readonly ArrayLike<number>[],
): { rows: number; cols: number; data: Float64Array } {
  if (!Array.isArray(table)) throw badArgument(caller, name, "a Matrix or an array of rows", table);
  const rows = table.length;
  const cols = isArrayLike(table[0]) ? table[0].length : 0;
  const data = allocate(caller, rows * cols);
  for (let i = 0; i < rows; i++) {
    const row: unknown = table[i];
    if (!isArrayLike(row)) throw badArgument(caller, `row ${i} of ${name}`, "an array of numbers", row);
    if (row.length !== cols) {
      throw new DimensionError(
        `${caller}: ${name} is ragged at row ${i}, column ${Math.min(row.length, cols)}: ` +
          `that row has length ${row.length}, but row 0 has length ${cols}`,
      );
    }
    for (let j = 0; j < cols; j++) {
      const value = row[j];
      if (typeof value !== "number") {
        throw new ArgumentError(
          `${caller}: ${name} must hold numbers, but has ${describe(value)} at row ${i}, column ${j}`,
        );
      }
      data[i * cols + j] = value;
    }
  }
  return { rows, cols, data };
}
