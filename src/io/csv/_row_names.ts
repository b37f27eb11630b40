import { isTotalLabel } from "./_cells.ts";
import { isProse } from "./_prose.ts";
import type { CsvRecord } from "./_records.ts";
import type { RowShape } from "./_shape.ts";

/**
 * Whether a header is one name short because it leaves out that of the first column, as R's does. Only R's quotes or its
 * row numbers say so: without them, the name that is missing may be any.
 */
export function lacksRowNames(
  header: CsvRecord,
  rows: readonly CsvRecord[],
  shape: RowShape,
  separator: string,
): boolean {
  if (header.cells.length !== shape.extent - 1 || rows.length === 0) return false;
  const labels = rows.map(({ cells }) => cells[0]);
  if (new Set(labels).size < rows.length) return false;
  if (header.quoted[0]) return rows.every(({ quoted, cells }) => quoted[0] || isTotalLabel(cells[0]));
  // One word is more likely a title, and so is a sentence or a line that is set apart.
  if (header.cells.length === 1 || rows[0].line > header.nextLine) return false;
  const hasNumber = header.cells.some((cell) => shape.style.isNumber(cell));
  if (separator === " " && (hasNumber || isProse(header, rows[0], separator))) return false;
  return rows.length > 2 && labels.every((label, i) => label === String(i + 1));
}
