const EDGE = 4;
const GAP = -1;

/** The indices to show along one axis: all of a short one, and both ends of a long one. */
function shownIndices(count: number): number[] {
  if (count <= 2 * EDGE + 2) return Array.from({ length: count }, (_, i) => i);
  return Array.from({ length: 2 * EDGE + 1 }, (_, i) => i < EDGE ? i : i === EDGE ? GAP : count + i - 2 * EDGE - 1);
}

function formatNumber(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
  const rounded = Number(value.toPrecision(6));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

/** Aligned columns with six significant digits. */
export function formatMatrix(rows: number, cols: number, data: Float64Array): string {
  const title = `Matrix ${rows}×${cols}`;
  if (data.length === 0) return `${title} []`;
  const columns = shownIndices(cols);
  const cells = shownIndices(rows).map((i) =>
    columns.map((j) => i === GAP ? "⋮" : j === GAP ? "…" : formatNumber(data[i * cols + j]))
  );
  const widths = columns.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const lines = cells.map((row) => `  ${row.map((cell, j) => cell.padStart(widths[j])).join("  ")}`);
  return `${title} [\n${lines.join("\n")}\n]`;
}
