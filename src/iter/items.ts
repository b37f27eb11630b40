import { ArgumentError, badArgument, checkFits, isArrayLike, MAX_ITEMS } from "../core/mod.ts";

/** A finite collection: an array, a typed array, a string, a `Set` or any other iterable. */
export type Items<T> = Iterable<T> | ArrayLike<T>;

/** A copy of the items, so that later changes to them cannot disturb an iteration. */
export function copyItems<T>(caller: string, name: string, data: Items<T>): T[] {
  const counted = isArrayLike(data);
  if (counted) checkFits(caller, name, data.length, MAX_ITEMS);
  if (typeof (data as Iterable<T> | undefined)?.[Symbol.iterator] !== "function") {
    if (counted) return Array.from(data);
    throw badArgument(caller, name, "an array or another iterable", data);
  }
  const items: T[] = [];
  for (const item of data as Iterable<T>) {
    if (items.push(item) > MAX_ITEMS) {
      throw new ArgumentError(`${caller}: ${name} has more than ${MAX_ITEMS} items; is it endless?`);
    }
  }
  return items;
}
