import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkChoice,
  checkInteger,
  checkOptions,
  checkString,
  describe,
} from "../../core/mod.ts";

/** How to read a CSV file. Whatever is left out is detected. */
export interface CsvOptions {
  /** The encoding of bytes, by any name that `TextDecoder` knows. */
  encoding?: string;
  /** The character between cells. `" "` stands for any run of spaces and tabs. */
  separator?: string;
  /** The decimal mark. */
  decimal?: "." | ",";
  /** The character between groups of digits, or `""` to allow none. */
  thousands?: string;
  /** Whether the first row holds the column names. */
  header?: boolean;
  /** Names for the columns, in place of the header's or of `column1`, `column2`, … */
  names?: readonly string[];
  /** Whether a header that is one name short lacks that of the first column, as R's does. */
  rowNames?: boolean;
  /** The columns to keep as text even where their cells look like numbers. */
  textColumns?: readonly string[];
  /** Whether the row below the header holds units, and is to be skipped. */
  unitsRow?: boolean;
  /** Exactly how many lines stand above the table; 0 says that there is no title. */
  skipLines?: number;
  /** Exactly how many lines stand below the table, not counting blank ones at the very end; 0 says there is no footer. */
  skipFooter?: number;
  /** What starts a comment line, or `""` to allow none. By default it is detected, and yields to a line that can be a row. */
  comment?: string;
  /** More marks of a missing value. A number matches every spelling of itself: −200 matches `-200,0`. */
  missing?: readonly (string | number)[];
  /** Whether the usual marks, such as `NA`, stand for missing values. An empty cell always does. Default true. */
  defaultMissing?: boolean;
  /** Currency signs and units to ignore before or after a number, such as `["$", "%"]`. The value is not rescaled. */
  ignoreSymbols?: readonly string[];
  /** Whether `(12)` and `12-` are negative numbers. Default false. */
  accounting?: boolean;
  /** Whether an empty row between two others is a row of missing values, and not skipped. Default false. */
  keepEmptyRows?: boolean;
  /** Whether a row with too few cells ends in missing values, and is not an error. Default false. */
  padRows?: boolean;
  /** Whether double quotes enclose cells. With false they are ordinary characters. Default true. */
  quotes?: boolean;
  /** Whether to take off the apostrophe that guards text such as `'=1+2` from spreadsheets. Default true. */
  escapeFormulas?: boolean;
}

const FLAGS = [
  "header",
  "rowNames",
  "unitsRow",
  "defaultMissing",
  "accounting",
  "keepEmptyRows",
  "padRows",
  "quotes",
  "escapeFormulas",
] as const;
const COUNTS = ["skipLines", "skipFooter"] as const;
const LISTS = ["names", "missing", "ignoreSymbols", "textColumns"] as const;
const TEXTS = ["encoding", "separator", "decimal", "thousands", "comment"] as const;

/** The name of every option. */
export const CSV_OPTION_KEYS: readonly (keyof CsvOptions)[] = [...TEXTS, ...FLAGS, ...COUNTS, ...LISTS];

/** Requires a character that can stand between cells. */
export function checkSeparator(caller: string, separator: string): void {
  if (typeof separator !== "string" || !/^(?:[\t ]|[^\s\w"'.+\-\0\ud800-\udfff])$/.test(separator)) {
    throw badArgument(caller, "separator", 'one character such as ",", ";", "|", "\\t" or " "', separator);
  }
}

function checkList(caller: string, key: (typeof LISTS)[number], list: unknown): void {
  if (!Array.isArray(list)) throw badArgument(caller, key, "an array", list);
  const takesMarks = key === "missing";
  for (const [i, item] of list.entries()) {
    const isValid = typeof item === "string" ? takesMarks || item !== "" : takesMarks && typeof item === "number";
    if (isValid) continue;
    throw badArgument(caller, `${key}[${i}]`, takesMarks ? "a string or a number" : "a non-empty string", item);
  }
}

/** Validates every option. Whether `encoding` names one is left to the decoder. */
export function checkCsvOptions(caller: string, options: CsvOptions): void {
  checkOptions(caller, options, CSV_OPTION_KEYS);
  for (const key of FLAGS) if (options[key] !== undefined) checkBoolean(caller, key, options[key]);
  for (const key of COUNTS) if (options[key] !== undefined) checkInteger(caller, key, options[key]);
  for (const key of LISTS) if (options[key] !== undefined) checkList(caller, key, options[key]);
  if (options.encoding !== undefined) checkString(caller, "encoding", options.encoding);
  const { separator, decimal, thousands, comment, names } = options;
  if (separator !== undefined) checkSeparator(caller, separator);
  if (decimal !== undefined) checkChoice(caller, "decimal", decimal, [".", ","]);
  if (thousands !== undefined) checkChoice(caller, "thousands", thousands, ["", ",", ".", " ", "'"]);
  if (comment !== undefined) checkString(caller, "comment", comment);
  if (decimal !== undefined && decimal === thousands) {
    throw new ArgumentError(`${caller}: decimal and thousands must differ, but both are ${describe(decimal)}`);
  }
  if (names && new Set(names).size < names.length) throw new ArgumentError(`${caller}: names must all differ`);
}
