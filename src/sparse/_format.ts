import type { Compressed } from "./_compressed.ts";

/** How many entries are shown from each end of a long list. */
const EDGE = 5;

/** The shape, and a line for each entry with six significant digits. */
export function formatSparse({ rows, cols, rowStarts, columnIndices, values }: Compressed): string {
  const count = values.length;
  const title = `SparseMatrix ${rows}×${cols}, ${count} ${count === 1 ? "entry" : "entries"}`;
  if (count === 0) return `${title} []`;
  const line = (place: number): string => {
    const row = rowStarts.findIndex((start) => start > place) - 1;
    const value = Number.isInteger(values[place]) ? values[place] : Number(values[place].toPrecision(6));
    return `  (${row}, ${columnIndices[place]})  ${value}`;
  };
  const lines = (first: number, length: number): string[] => Array.from({ length }, (_, k) => line(first + k));
  const shown = count <= 2 * EDGE + 2 ? lines(0, count) : [...lines(0, EDGE), "  ⋮", ...lines(count - EDGE, EDGE)];
  return `${title} [\n${shown.join("\n")}\n]`;
}
