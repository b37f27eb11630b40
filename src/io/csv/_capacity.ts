import { MAX_ELEMENTS, MAX_ITEMS, ParseError } from "../../core/mod.ts";
import { countLineEnds } from "./_bytes.ts";
import type { Layout } from "./_layout.ts";
import { Tokenizer } from "./_tokenizer.ts";

const MAX_CELLS = MAX_ELEMENTS / 8;

/** The error for a table that cannot be held. */
export function tooLargeError({ caller }: Layout): ParseError {
  return new ParseError(
    `${caller}: the table is over the limit of ${MAX_ITEMS} rows or ${MAX_CELLS} cells; use scanTable to go through it`,
  );
}

/** The number of records that have the width of a row, and are not empty lines or comments. It stops above `most`. */
function countRows(block: Uint8Array, firstLine: number, layout: Layout, most: number): number {
  const tokens = new Tokenizer(layout.caller, block, layout.dialect, firstLine);
  const fewestCells = layout.options.padRows ? 1 : layout.fewestCells;
  const commentMark = layout.comments.mark.charCodeAt(0);
  let count = 0;
  while (count <= most && tokens.next()) {
    const isBlank = tokens.ends[tokens.count - 1] - tokens.starts[0] < tokens.count;
    const isRow = tokens.count >= fewestCells && !isBlank && block[tokens.starts[0]] !== commentMark;
    if (isRow && tokens.line > layout.firstLine) count++;
  }
  return count;
}

/** How many rows to make room for. A block with more than a table may have is refused before anything is allocated. */
export function capacityFor(block: Uint8Array, firstLine: number, layout: Layout, pendingCount: number): number {
  const { width, fewestCells, options } = layout;
  // Unless it may be short, a row takes a byte for each cell.
  const shortestRow = options.padRows || options.keepEmptyRows ? 1 : Math.max(1, fewestCells);
  const bound = pendingCount + Math.min(countLineEnds(block) + 1, Math.floor((block.length + 1) / shortestRow));
  const limit = Math.min(MAX_ITEMS, Math.floor(MAX_CELLS / width));
  if (bound <= limit) return bound;
  const count = countRows(block, firstLine, layout, limit);
  if (count + (layout.header ? 0 : 1) > limit) throw tooLargeError(layout);
  return limit;
}
