// Numbers and the nested collections of them that terms return.

import { ArgumentError, badArgument, MAX_ITEMS } from "../core/mod.ts";

/** Deep enough for any real array, and the way out of one that contains itself. */
const MAX_DEPTH = 64;

/** Whether `value` has `Symbol.iterator`. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Iterable<unknown> | null | undefined)?.[Symbol.iterator] === "function";
}

/** Whether `value` is an iterable to look inside. A string is not: its characters are strings again, without end. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && isIterable(value);
}

/** The members of a collection that lies `depth` levels down. It may be the user's own array. */
export function membersOf(caller: string, collection: Iterable<unknown>, depth: number = 0): readonly unknown[] {
  if (depth > MAX_DEPTH) throw new ArgumentError(`${caller}: a value is nested more than ${MAX_DEPTH} deep`);
  if (Array.isArray(collection) && collection.length <= MAX_ITEMS) return collection;
  const members: unknown[] = [];
  for (const member of collection) {
    if (members.push(member) > MAX_ITEMS) throw new ArgumentError(`${caller}: a value has over ${MAX_ITEMS} members`);
  }
  return members;
}

/** Everything in nested collections that is not itself a collection, in order. */
export function leavesOf(caller: string, value: unknown, leaves: unknown[] = [], depth: number = 0): unknown[] {
  if (isCollection(value)) {
    for (const member of membersOf(caller, value, depth)) leavesOf(caller, member, leaves, depth + 1);
  } else if (leaves.push(value) > MAX_ITEMS) {
    throw new ArgumentError(`${caller}: a value has over ${MAX_ITEMS} members`);
  }
  return leaves;
}

/** The longest extent at each level of nesting. */
export function dimensionsOf(caller: string, x: unknown): number[] {
  if (typeof x !== "number" && !isCollection(x)) throw badArgument(caller, "x", "a number or an array", x);
  const extents = [0];
  const measure = (value: unknown, depth: number): void => {
    if (!isCollection(value)) return;
    const members = membersOf(caller, value, depth);
    extents[depth] = Math.max(extents[depth] ?? 0, members.length);
    for (const member of members) measure(member, depth + 1);
  };
  measure(x, 0);
  return extents;
}

/** Whether all the values are `===`, or are all collections whose members are so, position by position. */
export function areEquivalent(caller: string, values: readonly unknown[], depth: number = 0): boolean {
  if (!values.every(isCollection)) return values.every((value) => value === values[0]);
  const lists = values.map((value) => membersOf(caller, value, depth)), length = lists[0].length;
  if (lists.some((list) => list.length !== length)) return false;
  for (let i = 0; i < length; i++) if (!areEquivalent(caller, lists.map((list) => list[i]), depth + 1)) return false;
  return true;
}
