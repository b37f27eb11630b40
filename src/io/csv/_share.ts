import type { ByteSource } from "../../file_access/mod.ts";
import { BoundaryFinder } from "./_boundaries.ts";
import { isTotalLabel } from "./_cells.ts";
import { type ByteRange, chunksOfRange } from "./_chunks.ts";
import { LineCutter, MAX_RECORD_BYTES } from "./_line_cutter.ts";
import { startOfFooter, takeLines } from "./_margins.ts";
import type { Opening } from "./_opening.ts";
import { RowReader } from "./_row_reader.ts";

// More than a footer has, with its empty lines and comments.
const LAST_LINES = 400;
const LAST_BYTES = 2 ** 20;

/** A part's own bytes, and whether a row above them is labelled as a total. */
export interface Share extends ByteRange {
  followsTotals: boolean;
}

/** Whether one of the last lines of a file starts with a word such as `Total`. */
async function mayEndInTotal(source: ByteSource, size: number): Promise<boolean> {
  const tail = await source.readAt(size - LAST_BYTES, LAST_BYTES);
  const { lines } = takeLines(tail.subarray(startOfFooter(tail, LAST_LINES)), Infinity);
  return lines.some((line) => isTotalLabel(/^\W*(?:grand )?([a-z]*)/i.exec(line)![1]));
}

/** Whether a row above `end` is labelled as a total. It takes a pass over them, until one is. */
async function hasTotalRowsAbove(source: ByteSource, end: number, { layout, transcoder }: Opening): Promise<boolean> {
  const cutter = new LineCutter(layout.caller, transcoder);
  const reader = new RowReader(layout);
  for await (const { stored, isLast } of chunksOfRange(source, end, { start: 0, end })) {
    reader.read(cutter.cut(stored, isLast, reader.line), isLast);
    reader.filter.skipped = [];
    if (reader.filter.hasTotalRows || reader.unread.length > MAX_RECORD_BYTES) break;
  }
  return reader.filter.hasTotalRows;
}

/** The share of part `index` of `count`, in a file of at least a mebibyte. */
export async function findShare(
  source: ByteSource,
  size: number,
  opening: Opening,
  index: number,
  count: number,
): Promise<Share> {
  const finder = new BoundaryFinder(source, size, opening);
  const start = await finder.startOfPart(index, count);
  const end = Math.max(start, await finder.startOfPart(index + 1, count));
  // Earlier totals matter only to a last row, which they turn from a footer into a row.
  const hasLastRow = start > 0 && start < size && end === size;
  const mustLook = hasLastRow && !opening.hasTotalRows && await mayEndInTotal(source, size);
  const followsTotals = mustLook ? await hasTotalRowsAbove(source, start, opening) : opening.hasTotalRows;
  return { start, end, followsTotals };
}
