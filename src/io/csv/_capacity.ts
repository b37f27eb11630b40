import { MAX_ELEMENTS, MAX_ITEMS, ParseError } from "../../core/mod.ts";
import { countLineEnds, LINE_FEED, QUOTE, RETURN } from "./_bytes.ts";
import type { Layout } from "./_layout.ts";

const MAX_CELLS = MAX_ELEMENTS / 8;

/** The error for a table that cannot be held. */
export function tooLargeError({ caller }: Layout): ParseError {
  return new ParseError(
    `${caller}: the table is over the limit of ${MAX_ITEMS} rows or ${MAX_CELLS} cells; use scanTable to go through it`,
  );
}

/** Where the record that starts at `position` ends, if all quotes come in pairs. */
function findRecordEnd(block: Uint8Array, position: number, hasQuotes: boolean): number {
  let isQuoted = false;
  for (; position < block.length; position++) {
    const byte = block[position];
    if (byte > QUOTE) continue;
    if (byte === QUOTE) isQuoted = hasQuotes && !isQuoted;
    else if (!isQuoted && (byte === LINE_FEED || byte === RETURN)) break;
  }
  return position;
}

/**
 * The number of records that are no comments, and are longer than the separators of a row. It stops above `most`. This is
 * much quicker than tokenising, and differs from the number of rows only by the lines above and below them.
 */
function countLongRecords(block: Uint8Array, shortestRow: number, layout: Layout, most: number): number {
  const commentMark = layout.comments.mark.charCodeAt(0);
  let count = 0;
  for (let start = 0; start < block.length && count <= most;) {
    const end = findRecordEnd(block, start, layout.dialect.quotes);
    if (end - start >= shortestRow && block[start] !== commentMark) count++;
    start = end + 1;
  }
  return count;
}

/** How many rows to make room for. A block with more than a table may have is refused before anything is allocated. */
export function capacityFor(block: Uint8Array, layout: Layout, pendingCount: number): number {
  const { width, fewestCells, options } = layout;
  // Unless it may be short, a row takes a byte for each cell.
  const shortestRow = options.padRows || options.keepEmptyRows ? 1 : Math.max(1, fewestCells);
  const bound = pendingCount + Math.min(countLineEnds(block) + 1, Math.floor((block.length + 1) / shortestRow));
  const limit = Math.min(MAX_ITEMS, Math.floor(MAX_CELLS / width));
  if (bound <= limit) return bound;
  const most = limit + layout.firstLine + layout.unitsLines.length - (layout.header ? 0 : 1);
  if (countLongRecords(block, shortestRow, layout, most) > most) throw tooLargeError(layout);
  return limit;
}
