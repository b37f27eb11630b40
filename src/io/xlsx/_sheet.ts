import { describe, ParseError } from "../../core/mod.ts";
import { ZipArchive } from "../../file_access/mod.ts";
import type { DecimalMark } from "../_number_style.ts";
import { formatNumber, parseNumber } from "../_number_text.ts";
import type { TableOptions } from "../table_options.ts";
import { checkExtent, columnOf, MAX_CELLS } from "./_extent.ts";
import { spellSerial } from "./_serial_dates.ts";
import { openSheet, RichText, type SheetContext } from "./_workbook.ts";
import { attribute, scanXml, unescapeXml, type XmlHandler } from "./_xml.ts";

const MAX_ROWS = 2 ** 20;
const MAX_COLUMNS = 2 ** 14;

/** Turns the tags of a sheet into rows of text. */
class GridBuilder implements XmlHandler {
  readonly rows: string[][] = [];
  readonly #caller: string;
  readonly #context: SheetContext;
  readonly #decimal: DecimalMark;
  readonly #inlineText = new RichText();
  #width = 0;
  #row = -1;
  #column = -1;
  #attributes = "";
  #value = "";
  #formula: string | undefined;

  constructor(caller: string, context: SheetContext, decimal: DecimalMark) {
    this.#decimal = decimal;
    this.#caller = caller;
    this.#context = context;
  }

  open(name: string, attributes: string, text: string): void {
    if (name === "c") this.#startCell(attributes);
    else if (name === "v") this.#value = text;
    else if (name === "f") this.#formula = text;
    else if (name === "row") this.#startRow(attributes);
    else this.#inlineText.open(name, attributes, text);
  }

  close(name: string): void {
    if (name === "c") this.#store(this.#cellText());
    else this.#inlineText.close(name);
  }

  // Rows and cells need not say where they are, if each follows the last.
  #startRow(attributes: string): void {
    const number = attribute(attributes, "r");
    this.#row = number === undefined ? this.#row + 1 : Number(number) - 1;
    this.#column = -1;
  }

  #startCell(attributes: string): void {
    const reference = attribute(attributes, "r");
    this.#column = reference === undefined ? this.#column + 1 : columnOf(reference);
    this.#attributes = attributes;
    this.#value = "";
    this.#formula = undefined;
  }

  #error(problem: string): ParseError {
    return new ParseError(`${this.#caller}: row ${this.#row + 1}, column ${this.#column + 1} of the sheet ${problem}`);
  }

  #cellText(): string {
    const type = attribute(this.#attributes, "t") ?? "n";
    const value = this.#value;
    if (type === "inlineStr") return this.#inlineText.take() || unescapeXml(value);
    if (type === "str") return unescapeXml(value);
    // Libraries save formulas without working them out. Such a cell must pass for neither a number nor a missing one.
    if (value === "") return this.#formula === undefined ? "" : `=${unescapeXml(this.#formula)}`;
    if (type === "n") return this.#numberText();
    if (type === "b") return String(value === "1" || value === "true");
    if (type !== "s") return unescapeXml(value);
    const shared = this.#context.sharedStrings[Number(value)];
    if (shared === undefined) throw this.#error("refers to a text that the workbook does not have");
    return shared;
  }

  #numberText(): string {
    const text = this.#value.trim();
    const number = parseNumber(text);
    if (/^nan$/i.test(text)) return "";
    if (Number.isNaN(number)) throw this.#error(`is stored as a number, but is ${describe(text)}`);
    const { styles, startsIn1904 } = this.#context;
    const kind = styles[Number(attribute(this.#attributes, "s") ?? 0)] ?? "number";
    const date = kind === "number" ? undefined : spellSerial(number, kind, startsIn1904);
    return date ?? formatNumber(number).replace(".", this.#decimal);
  }

  #store(text: string): void {
    if (text === "") return;
    const isWithin = (index: number, count: number): boolean => Number.isInteger(index) && index >= 0 && index < count;
    if (!isWithin(this.#row, MAX_ROWS) || !isWithin(this.#column, MAX_COLUMNS)) {
      throw this.#error(`is outside the ${MAX_ROWS} rows and ${MAX_COLUMNS} columns that a sheet can have`);
    }
    this.#width = Math.max(this.#width, this.#column + 1);
    if (Math.max(this.rows.length, this.#row + 1) * this.#width > MAX_CELLS) {
      throw this.#error(`takes it over the limit of ${MAX_CELLS} cells; save it as CSV`);
    }
    while (this.rows.length <= this.#row) this.rows.push([]);
    const cells = this.rows[this.#row];
    while (cells.length < this.#column) cells.push("");
    cells[this.#column] = text;
  }
}

/** The cells of a sheet as text: numbers with the decimal mark, dates in ISO form, and "" for an empty cell. */
export async function readSheet(
  caller: string,
  bytes: Uint8Array,
  { sheet, decimal = "." }: TableOptions,
): Promise<string[][]> {
  const archive = new ZipArchive(caller, bytes);
  const context = await openSheet(caller, archive, sheet);
  await checkExtent(caller, archive, context.file);
  const grid = new GridBuilder(caller, context, decimal);
  await scanXml(caller, archive, context.file, grid);
  if (grid.rows.length === 0) throw new ParseError(`${caller}: the sheet is empty; the option sheet chooses another`);
  return grid.rows;
}
