// How far the cells of a sheet reach.

import { ParseError } from "../../core/mod.ts";
import type { ZipArchive } from "../../file_access/mod.ts";

/** The most cells from A1 to a sheet's last row and column. */
export const MAX_CELLS: number = 2 ** 24;

// The range that a sheet declares counts cells that have only a style, so it raises a suspicion and proves nothing.
const DECLARED_END = /<(?:\w+:)?dimension ref="\w+:([A-Z]+)(\d+)"/;
const FILLED_CELL = /<(?:\w+:)?c r="([A-Z]+)(\d+)"[^<]*<(?:\w+:)?(?:v>[^<]|is><(?:\w+:)?t>[^<])/g;
const GLANCE_BYTES = 2 ** 12;
const FIRST_GLANCE_BYTES = 2 ** 20;

/** The index of a column such as AB, from a reference such as AB12. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference[i] >= "A"; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** Refuses a sheet that is sure to be over the limit, from a glance at each chunk, without waiting for its cells. */
export async function checkExtent(caller: string, archive: ZipArchive, file: string): Promise<void> {
  const decoder = new TextDecoder();
  let rowCount = 0;
  let width = 0;
  let isFirst = true;
  for await (const chunk of archive.uncheckedChunks(file)) {
    const xml = decoder.decode(isFirst ? chunk.subarray(0, FIRST_GLANCE_BYTES) : chunk.subarray(-GLANCE_BYTES));
    const declared = isFirst ? DECLARED_END.exec(xml) : null;
    if (declared && (columnOf(declared[1]) + 1) * Number(declared[2]) <= MAX_CELLS) return;
    isFirst = false;
    for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
      rowCount = Math.max(rowCount, Number(row));
      width = Math.max(width, columnOf(letters) + 1);
    }
    if (rowCount * width <= MAX_CELLS) continue;
    throw new ParseError(
      `${caller}: the sheet reaches row ${rowCount} and column ${width}, which is over the limit of ${MAX_CELLS} ` +
        "cells; save it as CSV",
    );
  }
}
