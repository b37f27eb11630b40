import { isCaption, isRule, isTotalLabel, kindOf } from "./_cells.ts";
import type { Layout } from "./_layout.ts";
import { type CsvRecord, filledCount } from "./_records.ts";

// Text that is a note even where a name could stand, and text that is one where only a value could.
const NOTE =
  /^[*©†(]|^(?:sources?|notes?|quelle|fuente|copyright|generated|exported|end of)\b|\d rows?\b|^(?:\S+ ){7}/i;
const PROSE = /[\s:]|^end$|^```/i;

/** A record below the first row, and what is known of its place. */
export interface FooterCandidate {
  record: CsvRecord;
  /** Whether it has a cell for each column. */
  fits: boolean;
  /** Whether it follows an empty line or a note. */
  isSetApart: boolean;
  /** Whether rows above it were labelled as totals, which is then the name of a category. */
  followsTotals: boolean;
}

function isMisfitNote({ record, isSetApart }: FooterCandidate, label: string, layout: Layout): boolean {
  const { cells } = record;
  const words = cells.join(" ").trim();
  if (layout.shape.holdsValues(0) && cells[0] !== "") return isSetApart || PROSE.test(words);
  if (layout.shape.matches(record)) return false;
  if (isSetApart || NOTE.test(words) || isCaption(label)) return true;
  const mayBeShortRow = layout.options.padRows && cells.length < layout.width;
  return filledCount(cells) === 1 && PROSE.test(label) && !mayBeShortRow;
}

/** Whether a record is a note or a total, provided that no row follows it. */
export function mayBeFooter(candidate: FooterCandidate, layout: Layout): boolean {
  const { record, fits, isSetApart, followsTotals } = candidate;
  const { cells } = record;
  const { shape, style } = layout;
  if (fits && shape.isMarked(record)) return false;
  if (isRule(cells)) return isSetApart || !fits || cells.length === 1 || !shape.matches(record);
  const label = cells.find((cell) => cell !== "") ?? "";
  if (kindOf(label, style) !== "text") return false;
  if (isTotalLabel(label)) return !followsTotals && (shape.matches(record) || !fits);

  const displacesValue = shape.holdsValues(0) && cells[0] !== "";
  if (label.endsWith(":") && (!fits || isSetApart || displacesValue)) return true;
  if (!fits) return isMisfitNote(candidate, label, layout);
  if (filledCount(cells) > 1) return displacesValue && (isSetApart || isCaption(label)) && !shape.matches(record);
  if (displacesValue) return isSetApart || PROSE.test(label);
  return cells.length > 1 && (NOTE.test(label) || (isSetApart && PROSE.test(label)));
}
