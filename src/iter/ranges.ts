// Each value is start + i·step, so rounding errors do not build up.

import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkFinite,
  checkInteger,
  checkOptions,
  checkPositive,
} from "../core/mod.ts";
import { LazyIterator } from "./lazy_iterator.ts";

/** The options of {@linkcode IntIter}: all safe integers, or all bigints. */
export interface IntIterOptions<T extends number | bigint = number> {
  /** The first value. The default is 0. */
  start?: T;
  /** The end, which is left out. */
  stop: T;
  /** The step, which may be negative but not 0. The default is 1. */
  step?: T;
}

/** The options of {@linkcode FloatIter}. */
export interface FloatIterOptions {
  /** The first value. The default is 0. */
  start?: number;
  /** The end, which is left out. */
  stop: number;
  /** The step, which may be negative but not 0. The default is 1. */
  step?: number;
}

/** The options of {@linkcode LinearIter}. */
export interface LinearIterOptions {
  /** The first value. The default is 0. */
  start?: number;
  /** The end. */
  stop: number;
  /** The number of values. The default is 50. */
  len?: number;
  /** Whether the last value is exactly `stop`, even when it is the only one. The default is true. */
  endpoint?: boolean;
}

/** The options of {@linkcode LogIter}, in which `start` and `stop` are exponents. */
export interface LogIterOptions extends LinearIterOptions {
  /** The base, above 0. The default is 10. */
  base?: number;
}

/** What the four ranges are: a known number of values, each computed from its position. */
export abstract class RangeIterator<T> extends LazyIterator<T> {
  /** The number of values in all, however many have been taken. */
  readonly size: bigint;
  readonly #count: number;
  readonly #valueAt: (i: number) => T;
  #index = 0;

  /** Gives valueAt(0), …, valueAt(size − 1). */
  protected constructor(size: number | bigint, valueAt: (i: number) => T) {
    super();
    this.size = BigInt(size);
    this.#count = Number(size);
    this.#valueAt = valueAt;
  }

  /** The next value. */
  next(): IteratorResult<T, undefined> {
    if (this.#index >= this.#count) return { done: true, value: undefined };
    return { done: false, value: this.#valueAt(this.#index++) };
  }
}

function spanOf(caller: string, start: number, stop: number): number {
  checkFinite(caller, "start", start);
  checkFinite(caller, "stop", stop);
  checkFinite(caller, "stop − start", stop - start);
  return stop - start;
}

function evenlySpaced(caller: string, options: LinearIterOptions): { len: number; valueAt: (i: number) => number } {
  const { start = 0, stop, len = 50, endpoint = true } = options;
  checkInteger(caller, "len", len);
  checkBoolean(caller, "endpoint", endpoint);
  const steps = endpoint ? len - 1 : len, step = spanOf(caller, start, stop) / steps;
  return { len, valueAt: (i) => i === steps ? stop : start + i * step };
}

/** The integers from `start` up to, but not including, `stop`, as Python's `range`. Bigints give bigints. */
export class IntIter<T extends number | bigint = number> extends RangeIterator<T extends bigint ? bigint : number> {
  /** Empty when the step leads away from `stop`. */
  constructor(options: IntIterOptions<T>) {
    checkOptions("IntIter", options, ["start", "stop", "step"]);
    const big = typeof options.stop === "bigint";
    const read = (name: keyof IntIterOptions, fallback?: bigint): bigint => {
      const value = options[name];
      if (value === undefined && fallback !== undefined) return fallback;
      if (big ? typeof value === "bigint" : Number.isSafeInteger(value)) return BigInt(value!);
      throw badArgument("IntIter", name, big ? "a bigint, as stop is" : "a safe integer", value);
    };
    const stop = read("stop"), start = read("start", 0n), step = read("step", 1n), span = stop - start;
    if (step === 0n) throw badArgument("IntIter", "step", "other than 0", options.step);
    const size = span * step > 0n ? (span - (step > 0n ? 1n : -1n)) / step + 1n : 0n;

    const first = Number(start), stride = Number(step), exactAt = (i: number): bigint => start + BigInt(i) * step;
    // Between safe integers of opposite signs, i·step itself may not be one.
    const numberAt = Number.isSafeInteger(Number(span))
      ? (i: number): number => first + i * stride
      : (i: number): number => Number(exactAt(i));
    super(size, (big ? exactAt : numberAt) as (i: number) => T extends bigint ? bigint : number);
  }
}

/** The numbers start + i·step up to, but never including, `stop`. */
export class FloatIter extends RangeIterator<number> {
  /** Empty when the step leads away from `stop`. */
  constructor(options: FloatIterOptions) {
    checkOptions("FloatIter", options, ["start", "stop", "step"]);
    const { start = 0, stop, step = 1 } = options, span = spanOf("FloatIter", start, stop);
    checkFinite("FloatIter", "step", step);
    if (step === 0) throw badArgument("FloatIter", "step", "other than 0", step);
    const valueAt = (i: number): number => start + i * step, largest = Math.max(Math.abs(start), Math.abs(stop));
    let size = Math.sign(span) === Math.sign(step) ? Math.max(1, Math.ceil(span / step)) : 0;
    if (size > 1 && (size > Number.MAX_SAFE_INTEGER || largest + Math.abs(step) === largest)) {
      throw new ArgumentError(`FloatIter: step = ${step} is too small to count from ${start} to ${stop}`);
    }
    // The quotient can round up past a whole number, as (1.3 − 1)/0.1 does.
    while (size > 0 && Math.sign(stop - valueAt(size - 1)) !== Math.sign(step)) size--;
    super(size, valueAt);
  }
}

/** `len` evenly spaced numbers from `start` to `stop`. */
export class LinearIter extends RangeIterator<number> {
  /** The step is (stop − start)/(len − 1), or (stop − start)/len without the endpoint. */
  constructor(options: LinearIterOptions) {
    checkOptions("LinearIter", options, ["start", "stop", "len", "endpoint"]);
    const { len, valueAt } = evenlySpaced("LinearIter", options);
    super(len, valueAt);
  }
}

/** `len` numbers from base^start to base^stop, evenly spaced on a logarithmic scale. */
export class LogIter extends RangeIterator<number> {
  /** The exponents are the values of {@linkcode LinearIter}. */
  constructor(options: LogIterOptions) {
    checkOptions("LogIter", options, ["start", "stop", "len", "endpoint", "base"]);
    const { base = 10 } = options, { len, valueAt } = evenlySpaced("LogIter", options);
    checkPositive("LogIter", "base", base);
    super(len, (i) => base ** valueAt(i));
  }
}
