// What single cells and rows look like. The reader guesses a file's layout from these, and the writer quotes whatever
// would mislead those guesses.

import type { NumberStyle } from "../_number_style.ts";

/** A stamp is made mostly of digits but is no number: a date, a time, an amount with its sign. */
export type CellKind = "missing" | "number" | "stamp" | "text";

const STAMP =
  /^(?:\d+[-/.:]\d+(?:[-/.:T ]\d+)*(?:(?<=:\d\d)[.,]\d+)?(?:Z|[+-][\d:]+| ?[AP]M| UTC)?|[-(]?[$€£¥] ?-?\d[\d.,]*\)?|-?\d[\d.,]* ?[%€])$/;
const UNIT =
  /^(?:[([].*[)\]]|.*[°%/µμ²³$€£¥].*|[kcmn]?[mgsl]|h|min|K|C|F|[hkM]?Pa|m?bar|[km]?[VAWJN]|[kM]?Hz|pp[mb]|deg ?[CF]?)$/;
const TOTAL = /^(?:(?:grand )?totals?|totale|totaal|sum|summe|gesamt):?$/i;
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** What a cell appears to hold. */
export function kindOf(cell: string, style: NumberStyle): CellKind {
  if (style.isNumber(cell)) return "number";
  if (style.isMissingNumber(cell)) return "missing";
  return cell.length <= 40 && STAMP.test(cell) ? "stamp" : "text";
}

/** Whether most of a row's cells look like units of measurement. */
export function looksLikeUnits(cells: readonly string[]): boolean {
  const words = cells.filter((cell) => cell !== "" && cell !== "-");
  const units = words.filter((cell) =>
    cell.length <= 24 && UNIT.test(cell) && !/^(?:[-(]?[$€£¥]? ?-?\d|#|n\/a)/i.test(cell)
  );
  return words.length > 0 && 2 * units.length >= words.length;
}

/** Whether a line starts with the `comment` option, or without it, with a `#` that is not a spreadsheet's `#N/A` or `#REF!`. */
export function startsLikeComment(line: string, comment: string | undefined): boolean {
  if (comment !== undefined) return comment !== "" && line.startsWith(comment);
  return line[0] === "#" && !/^#(?:N\/?[AV]\b|[A-Z/0]+!)/.test(line);
}

/** Whether a row is a line drawn with dashes. */
export function isRule(cells: readonly string[]): boolean {
  return cells.every((cell) => /^[-=_+: ]*$/.test(cell)) && cells.some((cell) => cell.length >= 4);
}

/** Whether a cell is the label of a row of totals. */
export function isTotalLabel(cell: string): boolean {
  return cell.length <= 13 && TOTAL.test(cell);
}

/** Puts an apostrophe before text that a spreadsheet would run as a formula, or that looks as if it had been given one. */
export function escapeFormula(cell: string): string {
  return FORMULA.test(cell) && !/^-\d+(?:\.\d+)?$/.test(cell) ? `'${cell}` : cell;
}

/** The inverse of {@linkcode escapeFormula}. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
