import type { ByteSource } from "../../file_access/mod.ts";
import type { Column } from "../_column.ts";
import { ColumnBuilder } from "./_column_builder.ts";
import { detectLayout, type Layout, showsLayout } from "./_layout.ts";
import { LineCutter, MAX_RECORD_BYTES } from "./_line_cutter.ts";
import { takeLines } from "./_margins.ts";
import { RowReader } from "./_row_reader.ts";
import { judgeSchema, type Schema } from "./_schema.ts";
import { Transcoder, withoutByteOrderMark } from "./_transcoder.ts";
import type { CsvOptions } from "./options.ts";

const OPENING_BYTES = 2 ** 20;

/** What each column holds, by name. One that has had only missing values is not listed. */
export type ColumnKinds = Map<string, "number" | "text">;

/** What the first mebibyte of a file settles for all of it, and so for every batch and every part alike. */
export interface Opening {
  transcoder: Transcoder;
  layout: Layout;
  schema: Schema;
  kinds: ReadonlyMap<string, "number" | "text">;
  hasTotalRows: boolean;
  /** How many bytes of the file it was judged from. */
  length: number;
  /** Where the first record starts in the file, below the lines that are cut off unread. */
  firstRecord: number;
}

type Findings = Pick<Opening, "layout" | "schema" | "kinds" | "hasTotalRows">;

/** Adds to `kinds` what a column shows itself to hold. */
export function noteKind(kinds: ColumnKinds, name: string, column: Column): void {
  if (kinds.has(name)) return;
  if (!column.isNumeric) kinds.set(name, "text");
  else if (column.missing().includes(false)) kinds.set(name, "number");
}

function judge(caller: string, block: Uint8Array, isLast: boolean, options: CsvOptions): Findings {
  const layout = detectLayout(caller, block, options);
  const reader = new RowReader(layout);
  const rows = reader.read(block, isLast);
  const { schema, needs } = judgeSchema(rows, layout);
  const builder = new ColumnBuilder(rows, layout, schema, needs);
  const kinds: ColumnKinds = new Map(options.textColumns?.map((name) => [name, "text"]));
  schema.names.forEach((name, column) => {
    if (name !== undefined) noteKind(kinds, name, builder.build(column));
  });
  return { layout, schema, kinds, hasTotalRows: reader.filter.hasTotalRows };
}

/** Judges the start of a source without taking it. It looks further if a mebibyte has too few lines. */
export async function readOpening(caller: string, source: ByteSource, options: CsvOptions): Promise<Opening> {
  for (let wanted = OPENING_BYTES;; wanted *= 4) {
    const stored = await source.peek(wanted);
    const isLast = stored.length < wanted;
    const transcoder = new Transcoder(caller, stored, options.encoding);
    const block = new LineCutter(caller, transcoder, options.skipFooter).cut(stored, isLast, 1);
    if (!isLast && wanted <= MAX_RECORD_BYTES && !showsLayout(caller, block, options)) continue;
    const findings = judge(caller, block, isLast, options);
    const { rest } = takeLines(withoutByteOrderMark(stored), findings.layout.marginLines);
    return { ...findings, transcoder, length: stored.length, firstRecord: stored.length - rest.length };
  }
}
