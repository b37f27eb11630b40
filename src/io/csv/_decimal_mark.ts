// Columns that can be read with only one decimal mark decide how to read those that could have either.

import type { DecimalMark } from "../_number_style.ts";
import type { Layout } from "./_layout.ts";
import type { Rows } from "./_rows.ts";

/** The mark that a column needs; "either" if it reads differently under each; undefined if it has no bearing. */
export type Need = DecimalMark | "either" | undefined;

/** How the numbers of a file are written. */
export interface DecimalMarks {
  /** The mark of the file. */
  usual: DecimalMark;
  /** The mark of each column. */
  columns: DecimalMark[];
  /** Whether the evidence is enough to say what a cell such as 1,234 is, in this column. */
  settles: (cell: string, column: number) => boolean;
}

const CELLS_JUDGED = 400;
const MONTH_AND_YEAR = /^(?:(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d|(?:19|20)\d\d\.(?:0[1-9]|1[0-2]))$/;
const DAY_OR_TIME = /^[0-3]\d\.[0-5]\d$/;
const PAIR = /^([1-9]\d*),([1-9]\d*)$/;
// How far the second items of lists may go beyond the first ones.
const LIST_REACH = 12;
// What no list of integers has: a sign, a fraction that starts with zero, or thousands.
const SURE_DECIMAL_COMMA = /^[+-]|,0\d|\d[.' ]\d{3},/;

/** What a column needs. Its text is loaded only if the scanner gave up. */
export function needOf(rows: Rows, column: number, { style, dialect, options }: Layout): Need {
  const scanner = rows.scanners[column];
  if (scanner.values) {
    const mayBeGrouped = scanner.isAmbiguous && options.thousands !== "";
    return scanner.decimal && mayBeGrouped ? "either" : scanner.decimal;
  }
  const cells = rows.cells(column);
  const withPoint = style.parseAll(cells, ".");
  const withComma = style.parseAll(cells, ",");
  if (withPoint && withComma) {
    return withPoint.every((value, row) => Object.is(value, withComma[row])) ? undefined : "either";
  }
  if (withPoint) return ".";
  // Between commas, 192.168.100.200 is an address sooner than a number.
  return withComma && (dialect.separator !== "," || cells.some((cell) => cell.includes(","))) ? "," : undefined;
}

/** Whether the points in a column are those of dates or times, such as 01.2024 and 08.30. */
function holdsDates(cells: readonly string[]): boolean {
  const pointed = cells.filter((cell) => /\d\.\d/.test(cell));
  if (pointed.length === 0) return false;
  if (pointed.every((cell) => MONTH_AND_YEAR.test(cell))) return true;
  return pointed.every((cell) => DAY_OR_TIME.test(cell)) && pointed.some((cell) => /^0\d/.test(cell));
}

/**
 * Whether the commas in a column may be those of short lists: of single digits, or in ascending order. The items of lists
 * come from one range, whereas the cents of prices go far beyond their units.
 */
function holdsLists(cells: readonly string[]): boolean {
  const pairs = cells.filter((cell) => /\d,\d/.test(cell)).map((cell) => PAIR.exec(cell));
  if (pairs.length === 0 || !pairs.every((pair) => pair !== null)) return false;
  if (pairs.every(([pair]) => pair.length === 3)) return true;
  const largestItem = Math.min(99, Math.max(...pairs.map(([, first]) => Number(first))) + LIST_REACH);
  return pairs.every(([, first, second]) => Number(first) < Number(second) && Number(second) <= largestItem);
}

function chooseUsual(points: number, commas: number, separator: string): Pick<DecimalMarks, "usual" | "settles"> {
  if (commas > points) {
    return { usual: ",", settles: (cell) => points === 0 && (separator !== "," || !cell.includes(".")) };
  }
  if (points > 0) return { usual: ".", settles: (cell) => commas === 0 || (separator === "," && !cell.includes(",")) };
  // Semicolons are the separator of the countries that write a thousand as 1.000.
  return { usual: ".", settles: (cell) => !cell.includes(",") && (separator !== ";" || !cell.includes(".")) };
}

/** Weighs what the columns need. One that admits only one mark gets it, since files are pasted together. */
export function chooseDecimalMarks(rows: Rows, needs: readonly Need[], { dialect, options }: Layout): DecimalMarks {
  const { separator } = dialect;
  const { decimal, thousands } = options;
  if (dialect.isGrid) {
    // Numbers are spelt with this mark. Only text can have the other, and its writer may have meant either thing by it.
    const usual = decimal ?? ".";
    const isSettled = decimal !== undefined || thousands === ",";
    return { usual, columns: needs.map(() => usual), settles: (cell) => isSettled || !cell.includes(",") };
  }
  if (decimal || thousands === "," || thousands === ".") {
    const given = decimal ?? (thousands === "," ? "." : ",");
    return { usual: given, columns: needs.map(() => given), settles: () => true };
  }
  const firstCells = (column: number): readonly string[] => rows.firstCells(column, CELLS_JUDGED);
  const isContested = needs.includes("either") || needs.includes(",");
  const votes = needs.filter((need, column) => {
    if (need === ".") return !isContested || !holdsDates(firstCells(column));
    return need === "," && (separator !== "," || !holdsLists(firstCells(column)));
  });
  const points = votes.filter((vote) => vote === ".").length;
  const { usual, settles } = chooseUsual(points, votes.length - points, separator);

  const columns = needs.map((need, column): DecimalMark => {
    if (need === undefined || need === "either") return usual;
    if (need === "." || separator !== ",") return need;
    return firstCells(column).some((cell) => SURE_DECIMAL_COMMA.test(cell)) ? "," : usual;
  });
  const hasOwnMark = (column: number): boolean => needs[column] === columns[column];
  return { usual, columns, settles: (cell, column) => hasOwnMark(column) || settles(cell, column) };
}
