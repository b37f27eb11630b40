import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkFits,
  checkInteger,
  checkLength,
  checkOptions,
  Random,
} from "../core/mod.ts";
import type { Category } from "../preprocessing/mod.ts";
import { asLabels, numberLabels, sortedClasses } from "./_labels.ts";
import { Data } from "./data.ts";

/** Samples to train on and samples to test on, as `Data` or as row numbers. Each part keeps the original order. */
export interface Split<T> {
  /** The part to train on. */
  readonly train: T;
  /** The rest. */
  readonly test: T;
}

/** How samples are dealt into parts. */
export interface SplitOptions {
  /** Default 0. */
  seed?: number;
  /** Whether samples are dealt at random (the default), or in their order. */
  shuffle?: boolean;
  /** A class for each sample. Every part then gets its share of each class, to within one sample. */
  stratify?: ArrayLike<number>;
}

/** The options of {@linkcode trainTestSplit}. */
export interface TrainTestOptions extends SplitOptions {
  /** The share of the samples to test on, rounded up. Default 0.25. Without shuffling they are the last ones. */
  testFraction?: number;
}

/** The options of {@linkcode kFold}. */
export interface KFoldOptions extends SplitOptions {
  /** Default 5. */
  folds?: number;
}

/** The options of a split, with labels of any kind to stratify by. */
export type WithLabels<Options extends SplitOptions> = Omit<Options, "stratify"> & { stratify?: ArrayLike<Category> };

const SPLIT_KEYS = ["seed", "shuffle", "stratify"] as const;
const MAX_SAMPLES = 2 ** 27;

function sizeOf(caller: string, source: Data | number): number {
  if (!(source instanceof Data) && typeof source !== "number") {
    throw badArgument(caller, "source", "a Data or a number of samples", source);
  }
  const count = source instanceof Data ? source.nSamples : source;
  checkInteger(caller, "the number of samples", count, 2, MAX_SAMPLES);
  return count;
}

/** The samples in the order of dealing, class by class when stratified. */
function dealingOrder(caller: string, count: number, options: WithLabels<SplitOptions>): Int32Array {
  const { seed = 0, shuffle = true, stratify } = options;
  checkBoolean(caller, "shuffle", shuffle);
  const random = new Random(caller, seed);
  const order = shuffle ? random.permutation(count) : new Int32Array(count).map((_, i) => i);
  if (stratify === undefined) return order;
  const labels = asLabels(caller, "stratify", stratify);
  checkLength(caller, "stratify", labels, count);
  const classes = typeof labels[0] === "number"
    ? labels as ArrayLike<number>
    : numberLabels(caller, "stratify", labels, sortedClasses(caller, labels));
  return order.sort((i, j) => classes[i] - classes[j]);
}

/** The split that tests on the samples at the chosen positions of `order`. */
function splitBy(
  source: Data | number,
  order: Int32Array,
  isTest: (position: number) => boolean,
): Split<Data | Int32Array> {
  const part = (test: boolean): Data | Int32Array => {
    const rows = order.filter((_, position) => isTest(position) === test).sort();
    return source instanceof Data ? source.selectRows(rows) : rows;
  };
  return { train: part(false), test: part(true) };
}

/**
 * Splits data into a part to train on and a part to test on.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Data, trainTestSplit } from "@sauro/sci/ml";
 * const { train, test } = trainTestSplit(Data.zeros(10, 3), { testFraction: 0.3, seed: 1 });
 * assert.deepEqual([train.nSamples, test.nSamples], [7, 3]);
 * ```
 */
export function trainTestSplit(source: Data, options?: TrainTestOptions): Split<Data>;
/** Splits the row numbers 0 … source − 1, for tables that are not yet a `Data`. */
export function trainTestSplit(source: number, options?: TrainTestOptions): Split<Int32Array>;
/** Splits data, stratified by labels of any kind. */
export function trainTestSplit(source: Data, options?: WithLabels<TrainTestOptions>): Split<Data>;
/** Splits row numbers, stratified by labels of any kind. */
export function trainTestSplit(source: number, options?: WithLabels<TrainTestOptions>): Split<Int32Array>;
export function trainTestSplit(
  source: Data | number,
  options: WithLabels<TrainTestOptions> = {},
): Split<Data | Int32Array> {
  const caller = "trainTestSplit";
  const count = sizeOf(caller, source);
  checkOptions(caller, options, ["testFraction", ...SPLIT_KEYS]);
  const { testFraction = 0.25 } = options;
  if (!(typeof testFraction === "number" && testFraction > 0 && testFraction < 1)) {
    throw badArgument(caller, "testFraction", "between 0 and 1", testFraction);
  }
  // 0.07·100 is 7.000000000000001 in doubles, which must not round up to 8.
  const tests = Math.ceil(testFraction * count * (1 - 4 * Number.EPSILON));
  if (tests === count) {
    throw new ArgumentError(
      `${caller}: testFraction is ${testFraction}, which leaves none of ${count} samples to train on`,
    );
  }
  const due = (position: number): number => Math.floor(position * tests / count);
  const isTest = options.stratify ? (p: number) => due(p + 1) > due(p) : (p: number) => p >= count - tests;
  return splitBy(source, dealingOrder(caller, count, options), isTest);
}

/** Splits data for cross-validation: each sample is tested in exactly one fold. Fold sizes differ by at most one. */
export function kFold(source: Data, options?: KFoldOptions): Split<Data>[];
/** The same for the row numbers 0 … source − 1. */
export function kFold(source: number, options?: KFoldOptions): Split<Int32Array>[];
/** Folds of data, stratified by labels of any kind. */
export function kFold(source: Data, options?: WithLabels<KFoldOptions>): Split<Data>[];
/** Folds of row numbers, stratified by labels of any kind. */
export function kFold(source: number, options?: WithLabels<KFoldOptions>): Split<Int32Array>[];
export function kFold(source: Data | number, options: WithLabels<KFoldOptions> = {}): Split<Data | Int32Array>[] {
  const count = sizeOf("kFold", source);
  checkOptions("kFold", options, ["folds", ...SPLIT_KEYS]);
  const { folds = 5 } = options;
  checkInteger("kFold", "folds", folds, 2, count);
  checkFits("kFold", `holding ${folds} folds`, folds * (source instanceof Data ? source.x.data.length : count));
  const order = dealingOrder("kFold", count, options);
  const startOf = (fold: number): number => fold * Math.floor(count / folds) + Math.min(fold, count % folds);
  return Array.from({ length: folds }, (_, fold) => {
    const start = startOf(fold);
    const end = startOf(fold + 1);
    return splitBy(source, order, options.stratify ? (p) => p % folds === fold : (p) => p >= start && p < end);
  });
}
