// Labels as the metrics and splits take them: all numbers, all text or all booleans.

import { ArgumentError, badArgument, checkFits, checkLength, describe, isArrayLike, MAX_ITEMS } from "../core/mod.ts";
import type { Category } from "../preprocessing/mod.ts";

/** The label of each sample. */
export type Labels = ArrayLike<Category>;

const KIND_NAMES: Record<string, string> = { number: "a finite number", string: "text", boolean: "true or false" };

/** Requires a label, of the same kind as `like` if that is given. */
function checkLabel(caller: string, name: string, label: unknown, like?: Category): void {
  if (like !== undefined && !isLike(label, like)) {
    throw badArgument(caller, name, `${KIND_NAMES[typeof like]}, like the label ${describe(like)}`, label);
  }
  const isLabel = typeof label === "string" || typeof label === "boolean" || Number.isFinite(label);
  if (!isLabel) throw badArgument(caller, name, "text, a finite number, true or false", label);
}

function isLike(label: unknown, like: Category): boolean {
  return typeof like === "number" ? Number.isFinite(label) : typeof label === typeof like;
}

/** Labels of one kind, which is that of `like` if that is given: 1 would never equal "1". */
export function asLabels(caller: string, name: string, labels: Labels, like?: Category): Labels {
  if (!isArrayLike(labels)) throw badArgument(caller, name, "an array of labels", labels);
  checkFits(caller, name, labels.length);
  if (labels.length > 0) checkLabel(caller, `${name}[0]`, labels[0], like);
  const first = labels[0];
  for (let i = 1; i < labels.length; i++) {
    if (!isLike(labels[i], first)) checkLabel(caller, `${name}[${i}]`, labels[i], first);
  }
  return labels;
}

/** Labels that name classes. Numbers must be integers, so that probabilities cannot pass for them. */
export function asClassLabels(caller: string, name: string, labels: Labels, like?: Category): Labels {
  asLabels(caller, name, labels, like);
  if (typeof labels[0] !== "number") return labels;
  for (let i = 0; i < labels.length; i++) {
    if (!Number.isInteger(labels[i])) {
      throw badArgument(caller, `${name}[${i}]`, "a class, which is an integer", labels[i]);
    }
  }
  return labels;
}

/** The actual classes of at least one sample. */
export function asActualClasses(caller: string, actual: Labels): Labels {
  asClassLabels(caller, "actual", actual);
  if (actual.length === 0) throw new ArgumentError(`${caller}: actual is empty`);
  return actual;
}

/** Requires an actual and a predicted class for each sample. */
export function checkClassPair(caller: string, actual: Labels, predicted: Labels): void {
  asActualClasses(caller, actual);
  asClassLabels(caller, "predicted", predicted, actual[0]);
  checkLength(caller, "predicted", predicted, actual.length);
}

/** The distinct labels, ascending. Text goes by code units, as in `Array.prototype.sort` and `TableModel.classes`. */
export function sortedClasses(caller: string, ...lists: Labels[]): Category[] {
  const distinct = new Set<Category>();
  for (const labels of lists) {
    for (let i = 0; i < labels.length; i++) {
      if (distinct.add(labels[i]).size < MAX_ITEMS) continue;
      throw new ArgumentError(`${caller}: there are ${MAX_ITEMS} classes or more`);
    }
  }
  return [...distinct].sort((a, b) => a < b ? -1 : 1);
}

/** The `classes` option: distinct labels of the same kind as `like`. */
export function asClassList(caller: string, classes: Labels, like: Category): Category[] {
  const { length } = asClassLabels(caller, "classes", classes, like);
  if (sortedClasses(caller, classes).length < length) throw new ArgumentError(`${caller}: classes has a label twice`);
  return Array.from(classes);
}

/** The first few classes, for a message. */
export function listClasses(classes: readonly Category[]): string {
  const shown = classes.slice(0, 8).map(describe).join(", ");
  return classes.length > 8 ? `${shown}, …` : shown;
}

/** The position of each label in `classes`. */
export function numberLabels(caller: string, name: string, labels: Labels, classes: readonly Category[]): Int32Array {
  const positions = new Map(classes.map((label, position) => [label, position]));
  const numbers = new Int32Array(labels.length);
  for (let i = 0; i < labels.length; i++) {
    const position = positions.get(labels[i]);
    if (position === undefined) {
      throw badArgument(caller, `${name}[${i}]`, `one of the classes [${listClasses(classes)}]`, labels[i]);
    }
    numbers[i] = position;
  }
  return numbers;
}

/**
 * The positive class: the given one, or else the last of two. Where only one class occurs, the positive one may be
 * absent, and is then known only for 0 and 1, or false and true.
 */
export function positiveClass(caller: string, classes: readonly Category[], positive: Category | undefined): Category {
  const [first] = classes;
  if (positive !== undefined) {
    checkLabel(caller, "positive", positive, first);
    if (classes.length === 1 || classes.includes(positive)) return positive;
    throw badArgument(caller, "positive", `one of the classes [${listClasses(classes)}]`, positive);
  }
  if (classes.length === 2) return classes[1];
  if (typeof first === "boolean") return true;
  const isZeroOrOne = first === 0 || first === 1;
  if (classes.length === 1 && isZeroOrOne) return 1;
  throw new ArgumentError(`${caller}: the classes are [${listClasses(classes)}], not two; name one with { positive }`);
}
