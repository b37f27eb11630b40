import { DimensionError, ParseError } from "../../core/mod.ts";
import { readBytes } from "../../file_access/mod.ts";
import { Column } from "../_column.ts";
import { checkWestern, decodeText, type FileContents } from "../_decoding.ts";
import { NumberStyle } from "../_number_style.ts";
import { type Table, tableOf } from "../table.ts";
import { Body } from "./_body.ts";
import { unescapeFormula } from "./_cells.ts";
import { chooseDecimal, evidenceOf, markOfColumn } from "./_decimal_mark.ts";
import { findHead } from "./_head.ts";
import { cutMargins } from "./_margins.ts";
import { Sample } from "./_sample.ts";
import { detectSeparator, nameSeparator } from "./_separator.ts";
import { checkCsvOptions, type CsvOptions } from "./options.ts";
import type { CsvReport } from "./report.ts";

/** A table that was read from a CSV file. */
export interface CsvTable extends Table {
  /** What the reader detected and what it left out. */
  readonly report: CsvReport;
}

/** A distinct name for each column: `column3` for a third one that has none, and `x_2` for a second `x`. */
function nameColumns(headings: readonly string[]): string[] {
  const taken = new Set(headings), used = new Set<string>(), lastSuffix = new Map<string, number>();
  return headings.map((heading, j) => {
    const stem = heading || `column${j + 1}`;
    let name = stem;
    while (used.has(name) || (name !== heading && taken.has(name))) {
      lastSuffix.set(stem, (lastSuffix.get(stem) ?? 1) + 1);
      name = `${stem}_${lastSuffix.get(stem)}`;
    }
    used.add(name);
    return name;
  });
}

function buildColumns(
  body: Body,
  separator: string,
  style: NumberStyle,
  options: CsvOptions,
): { columns: Column[] } & Pick<CsvReport, "decimal" | "thousands" | "missing"> {
  const { scanners, lines } = body, marks = new Set<string>(), indices = [...scanners.keys()];
  body.loadCells(indices.filter((j) => !scanners[j].values));
  const evidence = scanners.map((scanner, j) => {
    const found = evidenceOf(scanner, () => body.cells(j), style, separator);
    return found === "either" && options.thousands === "" ? scanner.decimal : found;
  });
  const { decimal: usual, settles } = chooseDecimal(evidence, separator, options);
  const decimals = evidence.map((found) => markOfColumn(found, usual, separator, options));
  const isScanned = (j: number): boolean =>
    scanners[j].values !== undefined && (scanners[j].decimal ?? decimals[j]) === decimals[j];
  body.loadCells(indices.filter((j) => !isScanned(j)));
  let thousands = "";
  const columns = scanners.map((scanner, j) => {
    const cells = (): readonly string[] => body.cells(j), scanned = isScanned(j), decimal = decimals[j];
    const isAmbiguous = evidence[j] === "either" && !(scanned ? settles(decimal) : cells().every(settles));
    const values = scanned ? scanner.values!.subarray(0, lines.length) : style.parseAll(cells(), decimal);
    if (scanned) {
      scanner.marks.forEach((mark) => marks.add(mark));
      for (const mark of style.missingValues) {
        for (let i = values!.indexOf(mark); i >= 0; i = values!.indexOf(mark, i)) {
          values![i] = NaN, marks.add(`${mark}`);
        }
      }
    } else {
      values?.forEach((value, i) => {
        if (Number.isNaN(value)) marks.add(cells()[i]);
        else if (!isAmbiguous) thousands ||= style.thousandsIn(cells()[i], decimal);
      });
    }
    return new Column({ values: isAmbiguous ? undefined : values, cells, lines, style, decimal, isAmbiguous });
  });
  return { columns, decimal: usual, thousands, missing: [...marks].filter((mark) => mark !== "") };
}

function parse(caller: string, source: FileContents, options: CsvOptions): CsvTable {
  checkCsvOptions(caller, options);
  const { text, encoding } = decodeText(caller, source, options.encoding), trimmed = cutMargins(text, options);
  if (encoding === "windows-1252" && options.encoding === undefined) checkWestern(caller, text);
  const style = new NumberStyle(options), sample = new Sample(trimmed.text, trimmed.firstLine);
  const separator = options.separator ?? trimmed.separator ?? detectSeparator(caller, sample, style, options);
  const dialect = { separator, quotes: options.quotes ?? true };
  const head = findHead(sample.records(dialect), separator, style, options);
  if (!head) throw new ParseError(`${caller}: the input has neither a header nor a row`);
  const body = new Body(caller, trimmed, dialect, head, style, options);
  const { columns, ...numbers } = buildColumns(body, separator, style, options);

  const headings = columns.map((_, j) => head.header?.cells[j] ?? "");
  const isEmpty = (j: number): boolean =>
    headings[j] === "" && (body.scanners[j].cells?.every((cell) => cell === "") ?? false);
  // Without a header, columns are known by their places, so that only those at the end can go.
  const last = Math.max(
    headings.findLastIndex((_, j) => !isEmpty(j)),
    Math.min(options.names?.length ?? 0, columns.length) - 1,
  );
  const isKept = (j: number): boolean => head.header ? !isEmpty(j) : j <= last;
  const indices = [...columns.keys()], kept = indices.filter(isKept);
  if (options.names && options.names.length !== kept.length) {
    throw new DimensionError(
      `${caller}: names has length ${options.names.length}, but there are ${kept.length} columns`,
    );
  }
  const names = nameColumns(options.escapeFormulas === false ? headings : headings.map(unescapeFormula));
  const report: CsvReport = {
    encoding,
    separator: nameSeparator(separator, trimmed.text),
    ...numbers,
    headerLine: head.header?.line,
    skipped: [...trimmed.skipped, ...body.skipped].sort((a, b) => a.line - b.line),
    emptyColumns: indices.filter((j) => !isKept(j)),
  };
  return Object.assign(tableOf(kept.map((j, k) => [options.names?.[k] ?? names[j], columns[j]])), { report });
}

/**
 * Parses CSV as people and programs really write it. The encoding, separator, decimal mark, header, titles, footers and
 * missing values are detected; `report` says what was found, and each option overrides one guess.
 *
 * @throws {ParseError} naming the line and the option that settles it, if a row does not fit or the layout is ambiguous.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseCsv } from "@sauro/sci/io";
 * const table = parseCsv("Rainfall in 2024\ncity;mm\nOslo;763,5\nLima;n/a\n");
 * assert.deepEqual([...table.numbers("mm")], [763.5, NaN]);
 * assert.deepEqual(table.report.skipped, [{ line: 1, count: 1, reason: "title", text: "Rainfall in 2024" }]);
 * ```
 */
export function parseCsv(source: FileContents, options: CsvOptions = {}): CsvTable {
  return parse("parseCsv", source, options);
}

/** Reads a CSV file; see {@linkcode parseCsv}. */
export async function readCsv(path: string | URL, options: CsvOptions = {}): Promise<CsvTable> {
  return parse("readCsv", await readBytes("readCsv", path), options);
}
