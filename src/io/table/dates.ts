import { checkChoice, checkInteger, checkOptions, describe, ParseError } from "../../core/mod.ts";
import { DATE_ORDERS, type DateOrder, fittingDateOrders, parseDate } from "../../dates/mod.ts";
import type { Column } from "../_column.ts";

/** How to read dates that could mean more than one thing. */
export interface DateOptions {
  /** The order of day, month and year in `01/02/2024`. By default it is the only one that fits every cell. */
  order?: "dmy" | "mdy" | "ymd";
  /** The first of the hundred years that years of two digits stand for: with 1950, `49` is 2049. No default. */
  earliestYear?: number;
}

const ANY_CENTURY = 2000;

/** A cell that is not missing. */
interface DateCell {
  row: number;
  text: string;
}

type Refusal = (cell: DateCell, problem: string) => ParseError;

function firstMisfit(cells: readonly DateCell[], order: DateOrder, earliestYear: number | undefined): DateCell {
  return cells.find(({ text }) => Number.isNaN(parseDate(text, order, earliestYear)))!;
}

function ambiguity(
  cells: readonly DateCell[],
  orders: DateOrder[],
  earliestYear: number | undefined,
): [DateCell, string] {
  const read = (text: string, order: DateOrder): number => parseDate(text, order, earliestYear);
  const cell = cells.find(({ text }) => read(text, orders[0]) !== read(text, orders[1]))!;
  const choices = orders.map((order) => {
    const day = new Date(read(cell.text, order)).toISOString().slice(0, 10);
    return `order: "${order}" for ${day}`;
  });
  return [cell, `is ambiguous; pass ${choices.join(", or ")}`];
}

/** The order to read the cells in. If none fits, it is the one that gets furthest, whose failure says the most. */
function chooseOrder(cells: readonly DateCell[], earliestYear: number | undefined, refuse: Refusal): DateOrder {
  const orders = fittingDateOrders(cells.map(({ text }) => text), earliestYear);
  if (orders.length > 1) throw refuse(...ambiguity(cells, orders, earliestYear));
  if (orders.length === 1) return orders[0];
  const rowsRead = DATE_ORDERS.map((order) => firstMisfit(cells, order, earliestYear).row);
  return DATE_ORDERS[rowsRead.indexOf(Math.max(...rowsRead))];
}

function whyNoDate(text: string, order: DateOrder, earliestYear: number | undefined): string {
  if (fittingDateOrders([text], earliestYear).length > 0) return `is not a date in the column's order, "${order}"`;
  const lacksCentury = earliestYear === undefined && fittingDateOrders([text], ANY_CENTURY).length > 0;
  return lacksCentury ? "has a year of two digits; pass an earliestYear, such as 1950" : "is not a date";
}

/** A column as dates, with an invalid one for each that is missing. */
export function readDates(caller: string, name: string, column: Column, options: DateOptions): Date[] {
  checkOptions(caller, options, ["order", "earliestYear"]);
  const { earliestYear } = options;
  if (options.order !== undefined) checkChoice(caller, "order", options.order, DATE_ORDERS);
  if (earliestYear !== undefined) checkInteger(caller, "earliestYear", earliestYear, 0, 9900);
  const refuse: Refusal = ({ row, text }, problem) =>
    new ParseError(`${caller}: ${column.placeOf(row)}, column ${describe(name)}: ${describe(text)} ${problem}`);

  const isMissing = column.missing();
  const texts = column.cells;
  // Logs repeat a date on row after row, and only the first of such a run is read.
  const repeats = (row: number): boolean => row > 0 && texts[row] === texts[row - 1];
  const cells: DateCell[] = [];
  for (let row = 0; row < texts.length; row++) {
    if (!isMissing[row] && !repeats(row)) cells.push({ row, text: texts[row] });
  }
  const order = options.order ?? chooseOrder(cells, earliestYear, refuse);
  const times = new Float64Array(column.length).fill(NaN);
  for (const cell of cells) {
    const time = parseDate(cell.text, order, earliestYear);
    if (Number.isNaN(time)) throw refuse(cell, whyNoDate(cell.text, order, earliestYear));
    let end = cell.row + 1;
    while (end < texts.length && repeats(end)) end++;
    times.fill(time, cell.row, end);
  }
  return texts.map((_, row) => new Date(times[row]));
}
