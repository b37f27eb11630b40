// What single cells and rows look like. The reader guesses a file's layout from these, and the writer quotes whatever
// would mislead those guesses.

import type { NumberStyle } from "../_number_style.ts";

/** A stamp is made mostly of digits but is no number: a date, a time, an amount with its sign. */
export type CellKind = "missing" | "number" | "stamp" | "text";

const DATE_OR_TIME =
  /^\d+[-/.:]\d+(?:[-/.:T]\d+)*(?: \d+(?:[-/.:]\d+)*)?(?:(?<=:\d\d)[.,]\d+)?(?:Z|[+-][\d:]+| ?[AP]M| UTC)?$/;
const AMOUNT = /^(?:[-(]?[$€£¥] ?-?\d[\d.,]*\)?|-?\d[\d.,]* ?[%€])$/;
const LONGEST_STAMP = 40;
const UNIT_SYMBOL =
  /^(?:.*[°%/µμ²³$€£¥].*|[kcmn]?[mgsl]|h|min|K|C|F|[hkM]?Pa|m?bar|[km]?[VAWJN]|[kM]?Hz|pp[mb]|deg ?[CF]?)$/;
const BRACKETED = /^[([](.*)[)\]]$/;
const VALUE_OR_MARK = /^(?:[-(]?[$€£¥]? ?-?\d|#|n\/a)/i;
const LONGEST_UNIT = 24;
const TOTAL = /^(?:(?:grand )?totals?|totale|totaal|sum|summe|gesamt):?$/i;
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** What a cell appears to hold. */
export function kindOf(cell: string, style: NumberStyle): CellKind {
  if (style.isNumber(cell)) return "number";
  if (style.isMissingNumber(cell)) return "missing";
  return cell.length <= LONGEST_STAMP && (DATE_OR_TIME.test(cell) || AMOUNT.test(cell)) ? "stamp" : "text";
}

/** A cell with each run of capitals, of small letters and of digits as one sign, so that `Oslo` and `Lima` are alike. */
export function patternOf(cell: string): string {
  return cell.replace(/\p{Lu}+/gu, "A").replace(/\p{Ll}+/gu, "a").replace(/\d+/g, "9");
}

/** Whether a cell is the symbol of a unit, or anything in brackets. */
export function mayBeUnit(cell: string): boolean {
  return cell.length <= LONGEST_UNIT && (UNIT_SYMBOL.test(cell) || BRACKETED.test(cell)) && !VALUE_OR_MARK.test(cell);
}

/** Whether a cell is a unit, and cannot be a letter that flags a value, as `m` and `[x]` can. */
export function isSurelyUnit(cell: string): boolean {
  const symbol = BRACKETED.exec(cell)?.[1] ?? cell;
  return mayBeUnit(cell) && UNIT_SYMBOL.test(symbol) && !/^[a-z]$/i.test(cell);
}

/** Whether most of a row's cells look like units of measurement. */
export function looksLikeUnits(cells: readonly string[]): boolean {
  const words = cells.filter((cell) => cell !== "" && cell !== "-");
  return words.length > 0 && 2 * words.filter(mayBeUnit).length >= words.length;
}

/** Whether a row is a line drawn with dashes. */
export function isRule(cells: readonly string[]): boolean {
  return cells.every((cell) => /^[-=_+: ]*$/.test(cell)) && cells.some((cell) => cell.length >= 4);
}

/** Whether a line is the one that Markdown has below the header of a table. */
export function isMarkdownRule(line: string): boolean {
  return /^[-:| ]*$/.test(line.trim()) && /^ *\| *:?-|---.*\||\|.*---/.test(line);
}

/** Whether a cell is the label of a row of totals. */
export function isTotalLabel(cell: string): boolean {
  return cell.length <= 13 && TOTAL.test(cell);
}

/** Whether a cell introduces something, as `Source:` does. */
export function isCaption(cell: string): boolean {
  return cell.includes(":") && /:(?: |$)/.test(cell);
}

/** Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks as if it had been given one. */
export function escapeFormula(cell: string): string {
  return FORMULA.test(cell) && !/^-\d+(?:\.\d+)?$/.test(cell) ? `'${cell}` : cell;
}

/** The inverse of {@linkcode escapeFormula}. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
