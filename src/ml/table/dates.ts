import { DATE_ORDERS, type DateOrder, fittingDateOrders, parseDate } from "../../dates/mod.ts";

/** A date is a feature as its days since 1970. */
export const MILLISECONDS_PER_DAY = 86_400_000;

/** The days from 1970 to a date, or NaN. Without an order, it must read only one way. */
export function daysOf(text: string, order: DateOrder | undefined): number {
  const orders = order ? [order] : fittingDateOrders([text]);
  return orders.length === 1 ? parseDate(text, orders[0]) / MILLISECONDS_PER_DAY : NaN;
}

/** Four digits alone could be a year, but as text they are more often a code, or a year that is meant as a category. */
const CODE = /^\s*\d{4}\s*$/;

/** The days to each text, for each of the orders in which all are dates. */
export function readingsOf(
  texts: readonly string[],
  orders: readonly DateOrder[] = DATE_ORDERS,
): [DateOrder, number[]][] {
  if (fittingDateOrders(texts.slice(0, 1)).length === 0 || texts.some((text) => CODE.test(text))) return [];
  const readings = orders.map((order): [DateOrder, number[]] => [order, texts.map((text) => daysOf(text, order))]);
  return readings.filter(([, days]) => !days.includes(NaN));
}
