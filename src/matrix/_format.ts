import { type Grid, shapeOf } from "./grid.ts";

const EDGE = 4;
const GAP = -1;

/** The indices to show along one axis: all of a short one, and both ends of a long one. */
function shownIndices(count: number): number[] {
  const range = (start: number, length: number): number[] => Array.from({ length }, (_, i) => start + i);
  if (count <= 2 * EDGE + 2) return range(0, count);
  return [...range(0, EDGE), GAP, ...range(count - EDGE, EDGE)];
}

function formatNumber(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
  const rounded = Number(value.toPrecision(6));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

function formatCell({ cols, data }: Grid, i: number, j: number): string {
  if (i === GAP) return "⋮";
  return j === GAP ? "…" : formatNumber(data[i * cols + j]);
}

/** Aligned columns with six significant digits. */
export function formatText(matrix: Grid): string {
  const title = `Matrix ${shapeOf(matrix)}`;
  if (matrix.data.length === 0) return `${title} []`;
  const columns = shownIndices(matrix.cols);
  const cells = shownIndices(matrix.rows).map((i) => columns.map((j) => formatCell(matrix, i, j)));
  const widths = columns.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const lines = cells.map((row) => `  ${row.map((cell, j) => cell.padStart(widths[j])).join("  ")}`);
  return `${title} [\n${lines.join("\n")}\n]`;
}

/** The same cells as an HTML table, headed by their indices. */
export function formatHtml(matrix: Grid): string {
  const heading = (index: number): string => `<th>${index === GAP ? "" : index}</th>`;
  const columns = shownIndices(matrix.cols);
  const body = shownIndices(matrix.rows).map((i) => {
    const cells = columns.map((j) => `<td>${formatCell(matrix, i, j)}</td>`);
    return `<tr>${heading(i)}${cells.join("")}</tr>`;
  });
  const head = `<thead><tr><th></th>${columns.map(heading).join("")}</tr></thead>`;
  return `<table><caption>Matrix ${shapeOf(matrix)}</caption>${head}<tbody>${body.join("")}</tbody></table>`;
}
