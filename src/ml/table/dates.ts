import { type DateOrder, fittingDateOrders, parseDate } from "../../core/mod.ts";

/** A date is a feature as its days since 1970. */
export const MILLISECONDS_PER_DAY = 86_400_000;

/** The days from 1970 to a date, or NaN. Without an order, it must read only one way. */
export function daysOf(text: string, order: DateOrder | undefined): number {
  const orders = order ? [order] : fittingDateOrders([text]);
  return orders.length === 1 ? parseDate(text, orders[0]) / MILLISECONDS_PER_DAY : NaN;
}
