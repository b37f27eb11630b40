// Dates as people and programs write them. `Date.parse` is of no use here: it depends on the engine and on the machine's
// time zone, and it guesses.

import { type DateFields, splitDate } from "./_date_fields.ts";

/** The order of day, month and year in a date such as `01/02/03`. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** Every {@linkcode DateOrder}. */
export const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];

const MILLISECONDS_PER_DAY = 86_400_000;
const DAYS_PER_400_YEARS = 146_097;

/** The year, month and day as written; undefined if the fields do not fit the order. */
function arrange({ numbers, month }: DateFields, order: DateOrder): [string, string, string] | undefined {
  const [first, second, third] = numbers;
  const isYearFirst = first.length === 4;
  if (month !== undefined) {
    if (second === undefined) return isYearFirst ? [first, `${month}`, "1"] : undefined;
    const startsWithYear = isYearFirst || (order === "ymd" && second.length !== 4);
    return startsWithYear ? [first, `${month}`, second] : [second, `${month}`, first];
  }
  if (isYearFirst) return [first, second ?? "1", third ?? "1"];
  if (third === undefined) return second.length === 4 ? [second, first, "1"] : undefined;
  if (order === "ymd") return [first, second, third];
  return order === "dmy" ? [third, second, first] : [third, first, second];
}

function fullYear(written: string, earliestYear: number | undefined): number {
  if (written.length === 4) return Number(written);
  if (written.length !== 2 || earliestYear === undefined) return NaN;
  return earliestYear + (Number(written) - earliestYear % 100 + 100) % 100;
}

function resolve(fields: DateFields, order: DateOrder, earliestYear: number | undefined): number {
  const written = arrange(fields, order);
  if (!written || written[1].length > 2 || written[2].length > 2) return NaN;
  // Date.UTC takes years below 100 for 19xx, so it is asked about the same day one cycle of the calendar later.
  const year = fullYear(written[0], earliestYear) + 400;
  const month = Number(written[1]) - 1;
  const day = Number(written[2]);
  if (month < 0 || month > 11 || day < 1) return NaN;
  const midnight = Date.UTC(year, month, day);
  if (day > 28 && midnight >= Date.UTC(year, month + 1, 1)) return NaN;
  return midnight - DAYS_PER_400_YEARS * MILLISECONDS_PER_DAY + fields.time;
}

/**
 * The milliseconds from 1970 to a date, or NaN. A time without a zone is taken as UTC. A date that starts with four
 * digits, or that names its month and has a full year, reads the same in every order. A year of two digits is the first
 * such from `earliestYear` on, and is not read without it.
 */
export function parseDate(text: string, order: DateOrder, earliestYear?: number): number {
  const fields = splitDate(text);
  return fields ? resolve(fields, order, earliestYear) : NaN;
}

/**
 * The orders in which all the cells are dates, counting as one those that give the same dates. So none means that the
 * cells are not dates, which shows at the first that is not, and several mean that they are ambiguous.
 */
export function fittingDateOrders(cells: Iterable<string>, earliestYear?: number): DateOrder[] {
  // Each reading holds the orders that have agreed on every cell so far.
  let readings: (readonly DateOrder[])[] = [DATE_ORDERS];
  for (const cell of cells) {
    const fields = splitDate(cell);
    if (!fields) return [];
    if (fields.numbers[0].length === 4) {
      if (Number.isNaN(resolve(fields, "ymd", earliestYear))) return [];
      continue;
    }
    const next: DateOrder[][] = [];
    for (const orders of readings) {
      const byTime = new Map<number, DateOrder[]>();
      for (const order of orders) {
        const time = resolve(fields, order, earliestYear);
        if (!Number.isNaN(time)) byTime.set(time, [...byTime.get(time) ?? [], order]);
      }
      next.push(...byTime.values());
    }
    if (next.length === 0) return [];
    readings = next;
  }
  return readings.map(([order]) => order);
}
