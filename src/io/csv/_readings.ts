// Lists the ways in which the top of a table can be read. Each is charged for what it leaves unexplained: for a line of
// names that it drops as a title, for a row that has words in place of values, and for odd names or none.

import { findCommentedHeader } from "./_commented_header.ts";
import { CONVINCING, DOUBTFUL, pointsAsNames } from "./_numeric_names.ts";
import { isSpeltLikeNames } from "./_prose.ts";
import { type CsvRecord, filledCount } from "./_records.ts";
import { lacksRowNames } from "./_row_names.ts";
import type { RowShape } from "./_shape.ts";
import { isWholeRow, type Top, type TopLine } from "./_top.ts";
import type { CsvOptions } from "./options.ts";

/** One way to read the top of a table. */
export interface Reading {
  /** The header, or else the first row. */
  first: CsvRecord;
  role: "header" | "commented header" | "row";
  cost: number;
}

/** What is known of a table before its header is. */
export interface Findings extends Top {
  shape: RowShape;
  separator: string;
  /** The comments right above the first row. */
  comments: readonly CsvRecord[];
  options: CsvOptions;
}

/** Readings whose costs differ by no more than this cannot be told apart. */
export const CLOSE = 1;

const NAMES_COST = { inProse: 1, ofR: 1, numeric: 1, commented: 2, none: 4, odd: 4, misfit: 5 };
const TITLE_COST = { slight: 1, strayNames: 4, namesOrRow: 6 };
const ROW_COST = { slight: 1, withWords: 2, misfit: 3, onlyNames: 5 };

/** The cost of taking a line for the header; undefined if it cannot be. */
function costAsHeader(index: number, findings: Findings): number | undefined {
  const { lines, rows, shape, separator, options } = findings;
  const { record, look, isProse } = lines[index];
  const followsNames = lines.slice(0, index).some((line) => line.look === "names");
  if (look === "names" && followsNames && shape.tally(record).words === 0) return NAMES_COST.odd;
  if (look === "names") return isProse ? NAMES_COST.inProse : 0;
  if (look === "units" && shape.fits(record)) return lines[index - 1]?.look === "names" ? NAMES_COST.odd : 0;
  if (look === "some names") return separator === " " ? undefined : NAMES_COST.odd;
  if (index < lines.length - 1) return undefined;
  const isOneShort = record.cells.length === shape.extent - 1;
  const fitting = rows.filter((row) => shape.fits(row));
  if (isOneShort && (options.rowNames ?? lacksRowNames(record, fitting, shape, separator))) return NAMES_COST.ofR;
  if ((look !== "misfit" && look !== "units") || isProse || record.cells.length === 1) return undefined;
  if (separator !== " ") return NAMES_COST.misfit;
  // Between blanks most titles are misfits, so it takes more: the spelling of names, or a date and time that share one.
  const hasDateAndTime = rows[0].cells.some((cell, j) => shape.kinds[j - 1] === "stamp" && /^\d+:\d/.test(cell));
  const mayBeShortHeader = isOneShort && (hasDateAndTime || isSpeltLikeNames(record));
  return mayBeShortHeader ? NAMES_COST.misfit : undefined;
}

/** The cost of dropping the lines above the one at `index`. Those above an empty line or a setting are a preamble. */
function costOfTitles(index: number, lines: readonly TopLine[]): number {
  const firstNames = lines.slice(0, index).findIndex(({ look }) => look === "names");
  let cost = 0;
  for (let i = index - 1; i >= 0 && !lines[i].isSetApart && lines[i].look !== "setting"; i--) {
    const { look, isProse } = lines[i];
    if (look === "some names" && firstNames >= 0 && i > firstNames) cost += ROW_COST.withWords;
    if (look === "row") cost += TITLE_COST.namesOrRow;
    if (look === "names" || look === "units") cost += isProse ? TITLE_COST.slight : TITLE_COST.namesOrRow;
  }
  return cost;
}

/** The cost of keeping a line that stands between the header and the first sure row. */
function costBelowHeader({ record, look }: TopLine, { shape, options }: Findings): number {
  if (look === "units" || look === "rule") return 0;
  if (!shape.fits(record)) return ROW_COST.misfit;
  if (look === "row" || look === "setting") return ROW_COST.slight;
  // A row may have a label and lack its values, but one with words in every column is hardly a row.
  if (look !== "names" && shape.tally(record).words === 0) return 0;
  const areDistinct = new Set(record.cells.slice(0, shape.extent)).size === shape.extent;
  const hasOnlyNames = areDistinct && shape.extent > 1 && shape.tally(record).words === shape.extent;
  const isVouchedFor = options.unitsRow !== undefined || shape.isMarked(record);
  return hasOnlyNames && !isVouchedFor ? ROW_COST.onlyNames : ROW_COST.withWords;
}

function readingsWithHeaderAbove(findings: Findings): Reading[] {
  const { lines } = findings;
  const endOfSettings = lines.findLastIndex(({ look, isSetApart }) => look === "setting" && isSetApart);
  const firstNames = lines.findIndex(({ look }) => look === "names");
  const costsBelow = lines.map((line) => costBelowHeader(line, findings));
  return lines.flatMap(({ record }, index): Reading[] => {
    const names = index > endOfSettings ? costAsHeader(index, findings) : undefined;
    if (names === undefined) return [];
    // A header may be repeated, but so may a row: only the first line of names gets its repeats for nothing.
    const isKept = (other: number): boolean =>
      other > index && (index !== firstNames || lines[other].record.text !== record.text);
    const below = costsBelow.reduce((sum, cost, other) => isKept(other) ? sum + cost : sum, 0);
    return [{ first: record, role: "header", cost: names + costOfTitles(index, lines) + below }];
  });
}

/** Names below an empty line and above most of the rows: what stands above them may be settings, or another table. */
function findLaterHeader({ lines, rows, shape }: Findings): CsvRecord | undefined {
  const isRepeat = ({ text }: CsvRecord): boolean => lines.some(({ record }) => record.text === text);
  return rows.slice(0, Math.floor(rows.length / 2)).find((record, i) => {
    const followsGap = i > 0 && record.line > rows[i - 1].nextLine;
    if (!followsGap || isRepeat(record) || shape.isMarked(record)) return false;
    const isFull = shape.extent > 1 && shape.fits(record) && filledCount(record.cells) === shape.extent;
    const { values, marks } = shape.tally(record);
    return isFull && values + marks === 0;
  });
}

/** Every reading that the sample allows, the cheapest first. */
export function listReadings(findings: Findings): Reading[] {
  const { lines, rows, shape, separator, comments } = findings;
  const readings = readingsWithHeaderAbove(findings);
  const titles = costOfTitles(lines.length, lines);
  // To do without names where some were on offer, a reading must pay for them and for all that stands below them.
  const cheapest = readings.length > 0 ? Math.min(...readings.map(({ cost }) => cost)) : 0;
  const unnamed = readings.length > 0 ? Math.max(titles + TITLE_COST.strayNames, cheapest) : titles;
  readings.push({ first: rows[0], role: "row", cost: unnamed + NAMES_COST.none });

  const firstWhole = rows.findIndex((row) => isWholeRow(row, shape));
  const below = rows.slice(firstWhole + 1).filter((row) => shape.fits(row));
  const isNamedAbove = lines.some(({ look, isProse }) => look === "names" && !isProse);
  const points = isNamedAbove ? 0 : pointsAsNames(rows[firstWhole], below, shape);
  if (points >= DOUBTFUL) {
    const cost = points >= CONVINCING ? titles + NAMES_COST.numeric : unnamed + NAMES_COST.none;
    readings.push({ first: rows[firstWhole], role: "header", cost });
  }
  const commented = points < CONVINCING ? findCommentedHeader(comments, rows[0], shape, separator) : undefined;
  if (commented) readings.push({ first: commented, role: "commented header", cost: unnamed + NAMES_COST.commented });
  readings.sort((a, b) => a.cost - b.cost);
  const later = findLaterHeader(findings);
  if (later) readings.splice(1, 0, { first: later, role: "header", cost: readings[0].cost });
  return readings;
}
