import { Column } from "../_column.ts";
import type { Need } from "./_decimal_mark.ts";
import type { Layout } from "./_layout.ts";
import type { Rows } from "./_rows.ts";
import type { Schema } from "./_schema.ts";

/** Makes the columns of a table from rows, and notes for the report how their numbers were spelt. */
export class ColumnBuilder {
  /** The first separator of thousands that it met. */
  thousands = "";
  /** The marks that it took for missing numbers. */
  readonly missing: Set<string> = new Set();
  readonly #rows: Rows;
  readonly #layout: Layout;
  readonly #schema: Schema;
  readonly #needs: readonly Need[];
  readonly #lines: Float64Array | undefined;

  /** Unless `knowsLines`, the lines of the rows are not counted from the top of the file, and messages leave them out. */
  constructor(rows: Rows, layout: Layout, schema: Schema, needs: readonly Need[], knowsLines: boolean = true) {
    this.#rows = rows;
    this.#layout = layout;
    this.#schema = schema;
    this.#needs = needs;
    this.#lines = knowsLines ? rows.lines : undefined;
    rows.loadCells([...needs.keys()].filter((column) => !this.#isScanned(column)));
  }

  /** A column as text, whatever it holds. */
  text(column: number): Column {
    const rows = this.#rows;
    return new Column({ cells: () => rows.cells(column), lines: this.#lines, style: this.#layout.style, isText: true });
  }

  /** A column as numbers if it holds them, and else as text. */
  build(column: number): Column {
    const rows = this.#rows;
    const cells = (): readonly string[] => rows.cells(column);
    const decimal = this.#schema.marks.columns[column];
    const parts = { cells, lines: this.#lines, style: this.#layout.style, decimal };
    if (this.#isAmbiguous(column)) return new Column({ ...parts, isAmbiguous: true });
    return new Column({ ...parts, values: this.#isScanned(column) ? this.#scanned(column) : this.#parsed(column) });
  }

  #isScanned(column: number): boolean {
    const { values, decimal } = this.#rows.scanners[column];
    return values !== undefined && (decimal === undefined || decimal === this.#schema.marks.columns[column]);
  }

  #isAmbiguous(column: number): boolean {
    if (this.#needs[column] !== "either") return false;
    const { columns, settles } = this.#schema.marks;
    const cells = this.#isScanned(column) ? [columns[column]] : this.#rows.cells(column);
    return !cells.every((cell) => settles(cell, column));
  }

  #scanned(column: number): Float64Array {
    const scanner = this.#rows.scanners[column];
    const values = scanner.values!.subarray(0, this.#rows.count);
    for (const mark of scanner.marks) this.missing.add(mark);
    for (const mark of this.#layout.style.missingValues) {
      for (let row = values.indexOf(mark); row >= 0; row = values.indexOf(mark, row)) {
        values[row] = NaN;
        this.missing.add(String(mark));
      }
    }
    return values;
  }

  #parsed(column: number): Float64Array | undefined {
    const { style } = this.#layout;
    const cells = this.#rows.cells(column);
    const decimal = this.#schema.marks.columns[column];
    const values = style.parseAll(cells, decimal);
    values?.forEach((value, row) => {
      if (Number.isNaN(value)) this.missing.add(cells[row]);
      else this.thousands ||= style.thousandsIn(cells[row], decimal);
    });
    return values;
  }
}
