import { NumberStyle } from "../_number_style.ts";
import type { CommentRule } from "./_comments.ts";
import { findHead, type Head } from "./_head.ts";
import { declaredSeparator, takeLines } from "./_margins.ts";
import { type Dialect, extentOf } from "./_records.ts";
import { Sample } from "./_sample.ts";
import { detectSeparator } from "./_separator.ts";
import type { CsvOptions } from "./options.ts";

/** All that it takes to divide a file into rows. */
export interface Layout extends Head {
  caller: string;
  options: CsvOptions;
  style: NumberStyle;
  dialect: Dialect;
  comments: CommentRule;
  /** How many lines at the top are cut off unread. */
  marginLines: number;
  /** The number of columns, empty ones included. */
  width: number;
  /** The fewest cells that a row may have. */
  fewestCells: number;
}

function countMarginLines(bytes: Uint8Array, { skipLines = 0 }: CsvOptions): number {
  return Math.max(skipLines, declaredSeparator(bytes) ? 1 : 0);
}

function takeSample(caller: string, bytes: Uint8Array, options: CsvOptions): Sample {
  const { lines, rest } = takeLines(bytes, countMarginLines(bytes, options));
  return new Sample(caller, rest, lines.length + 1, options.comment);
}

/** Whether the first lines of a file are enough to give the layout that all of it would. */
export function showsLayout(caller: string, bytes: Uint8Array, options: CsvOptions): boolean {
  return takeSample(caller, bytes, options).isFull;
}

/** Finds the layout from the first lines of a file, which are UTF-8 and lack the footer that `skipFooter` declares. */
export function detectLayout(caller: string, bytes: Uint8Array, options: CsvOptions, isGrid: boolean = false): Layout {
  const style = new NumberStyle(options);
  const sample = takeSample(caller, bytes, options);
  const separator = options.separator ?? declaredSeparator(bytes) ?? detectSeparator(caller, sample, style, options);
  const dialect = { separator, quotes: options.quotes ?? true, isGrid };
  const head = findHead(caller, sample, dialect, style, options);
  return {
    ...head,
    caller,
    options,
    style,
    dialect,
    comments: sample.comments,
    marginLines: countMarginLines(bytes, options),
    width: head.header?.cells.length ?? head.shape.width,
    fewestCells: head.header ? extentOf(head.header) : head.shape.extent,
  };
}
