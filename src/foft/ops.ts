import { DimensionError } from "../core/mod.ts";
import { isCollection, leavesOf, membersOf } from "./_values.ts";

/** The codes of the ops that combine numbers into a number. */
export type NumericOpCode = "+" | "-" | "*" | "/" | "**" | "magest" | "magesti";

/** The code of an op. The null op lists its arguments, and `...` flattens them. */
export type OpCode = null | "..." | NumericOpCode;

/** An operation on any number of values. */
export interface Op<R = unknown> {
  /** Applies it. */
  (...values: unknown[]): R;
  /** Its code. */
  readonly code: OpCode;
  /** What a null argument counts as, and the result for no arguments. */
  readonly base: null | number | readonly never[];
  /** What it does, in a few words. */
  readonly desc: string;
}

/** Every op, by its code. */
export type Ops =
  & { readonly [Code in Exclude<NumericOpCode, "magest">]: Op<number> }
  & { readonly null: Op<unknown[]>; readonly "...": Op<unknown[]>; readonly magest: Op<number | Iterable<unknown>> };

type Apply<R> = (values: readonly unknown[]) => R;

/** Each op as a function of a list, because spreading a long list into arguments overflows the stack. */
const LIST_FORMS = new Map<Op, Apply<unknown>>();

function define<R>(code: OpCode, base: Op["base"], desc: string, apply: Apply<R>): Op<R> {
  const op = Object.freeze(Object.assign((...values: unknown[]): R => apply(values), { code, base, desc }));
  LIST_FORMS.set(op, apply);
  return op;
}

function toNumber(value: unknown, base: number): number {
  return typeof value === "number" ? value : value === null ? base : NaN;
}

function arithmetic(code: OpCode, base: number, desc: string, step: (a: number, b: number) => number): Op<number> {
  return define(code, base, desc, (values) => {
    const numbers = values.map((value) => toNumber(value, base));
    // NaN ** 0 is 1, which would hide a value that is no number.
    return numbers.some(Number.isNaN) ? NaN : numbers.length === 0 ? base : numbers.reduce(step);
  });
}

/** The first value that holds the largest magnitude. A lone collection stands for its members. */
function findLargest(given: readonly unknown[]): { index: number; value: number | Iterable<unknown> } {
  const caller = "Foft.ops.magest";
  const values = given.length === 1 && isCollection(given[0]) ? membersOf(caller, given[0]) : given;
  let index = 0, largest = 0;
  for (let i = 0; i < values.length; i++) {
    for (const leaf of leavesOf(caller, values[i])) {
      const size = Math.abs(toNumber(leaf, 0));
      if (Number.isNaN(size)) return { index: NaN, value: NaN };
      if (size > largest) [index, largest] = [i, size];
    }
  }
  const holder = values[index];
  return { index, value: isCollection(holder) ? holder : largest };
}

function flatten(values: readonly unknown[]): unknown[] {
  return leavesOf("Foft.ops[...]", values).filter((leaf) => leaf !== null);
}

export const OPS: Ops = Object.freeze({
  null: define(null, null, "the arguments as a list", (values) => [...values]),
  "+": arithmetic("+", 0, "sum", (a, b) => a + b),
  "-": arithmetic("-", 0, "difference, from the left", (a, b) => a - b),
  "*": arithmetic("*", 1, "product", (a, b) => a * b),
  "/": arithmetic("/", 1, "quotient, from the left", (a, b) => a / b),
  "**": arithmetic("**", 1, "power, from the left", (a, b) => a ** b),
  "...": define("...", Object.freeze([]), "deep flattening", flatten),
  magest: define("magest", 0, "largest magnitude", (values) => findLargest(values).value),
  magesti: define("magesti", 0, "index of the largest magnitude", (values) => findLargest(values).index),
});

export const OP_CODES: readonly OpCode[] = Object.freeze(Object.values(OPS).map((op) => op.code));

/** The op with this code, or the null op. */
export function opFor(code: unknown): Op {
  return OPS[OP_CODES.includes(code as OpCode) ? `${code as OpCode}` as const : "null"];
}

/** Like {@linkcode combine}, from `acc`. An array before several scalars is paired with them: acc[i] with value i. */
export function combineFrom(
  caller: string,
  op: Op,
  acc: number | Iterable<unknown>,
  values: readonly unknown[],
): unknown {
  const areScalars = !values.some(isCollection) && values.some((value) => value !== null);
  const isPaired = isCollection(acc) && values.length > 1 && areScalars;
  return combine(caller, op, isPaired ? [acc, values] : [acc, ...values]);
}

/**
 * Applies an op to the values of terms. Numeric ops work element by element, repeating scalars that precede the arrays.
 */
export function combine(caller: string, op: Op, values: readonly unknown[], depth: number = 0): unknown {
  if (op.code === "..." || !values.some(isCollection)) return LIST_FORMS.get(op)!(values);
  let length: number | undefined;
  const lists = values.map((value) => {
    const list = isCollection(value) ? membersOf(caller, value, depth) : undefined;
    if (length !== undefined && value !== null && list?.length !== length) {
      const other = list ? `one of length ${list.length}` : "a scalar";
      throw new DimensionError(`${caller}: "${op.code}" cannot combine an array of length ${length} with ${other}`);
    }
    length ??= list?.length;
    return list;
  });
  return Array.from(
    { length: length! },
    (_, i) => combine(caller, op, lists.map((list, k) => list ? list[i] : values[k]), depth + 1),
  );
}
