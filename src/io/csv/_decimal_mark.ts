// Columns that can be read with only one decimal mark decide how to read those that could have either.

import type { DecimalMark, NumberStyle } from "../_number_style.ts";
import type { ColumnScanner } from "./_column_scanner.ts";
import type { CsvOptions } from "./options.ts";

/** The mark that a column needs; "either" if it reads differently under each; undefined if it has no bearing. */
export type Evidence = DecimalMark | "either" | undefined;

/** What a column says about the decimal mark. `cells` is called only if the scanner gave up. */
export function evidenceOf(
  scanner: ColumnScanner,
  cells: () => readonly string[],
  style: NumberStyle,
  separator: string,
): Evidence {
  if (scanner.values) return scanner.decimal && scanner.isAmbiguous ? "either" : scanner.decimal;
  const point = style.parseAll(cells(), "."), comma = style.parseAll(cells(), ",");
  if (point && comma) return point.every((value, i) => Object.is(value, comma[i])) ? undefined : "either";
  if (point) return ".";
  // Between commas, 192.168.100.200 is an address sooner than a number.
  return comma && (separator !== "," || cells().some((cell) => cell.includes(","))) ? "," : undefined;
}

/** The file's decimal mark, and whether it is certain enough to settle a number such as 1,234. */
export function chooseDecimal(
  evidence: readonly Evidence[],
  separator: string,
  { decimal, thousands }: CsvOptions,
): { decimal: DecimalMark; settles: (cell: string) => boolean } {
  if (decimal || thousands === "," || thousands === ".") {
    return { decimal: decimal ?? (thousands === "," ? "." : ","), settles: () => true };
  }
  const points = evidence.filter((mark) => mark === ".").length,
    commas = evidence.filter((mark) => mark === ",").length;
  if (commas > points && (points === 0 || separator !== ",")) {
    return { decimal: ",", settles: (cell) => points === 0 && (separator !== "," || !cell.includes(".")) };
  }
  if (points > 0) {
    return {
      decimal: ".",
      settles: (cell) => commas === 0 || (separator === "," && !cell.includes(",")),
    };
  }
  // Semicolons are the separator of the countries that write a thousand as 1.000.
  return { decimal: ".", settles: (cell) => !cell.includes(",") && (separator !== ";" || !cell.includes(".")) };
}

/**
 * The mark to read one column with: its own if it admits only one, since files are pasted together from several sources.
 * Between commas and beside decimal points, though, "1,5" is a list sooner than a number.
 */
export function markOfColumn(
  evidence: Evidence,
  decimal: DecimalMark,
  separator: string,
  options: CsvOptions,
): DecimalMark {
  const isGiven = options.decimal !== undefined || options.thousands === "," || options.thousands === ".";
  return isGiven || separator === "," || evidence === "either" ? decimal : evidence ?? decimal;
}
