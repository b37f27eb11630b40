import { openSaved, SavedFields, type SavedObject, saveNumber, saveNumbers, saveObject } from "../../core/mod.ts";
import { DATE_ORDERS } from "../../dates/mod.ts";
import type { Coefficients } from "../linear/problem.ts";
import { UpperTriangle } from "../linear/upper_triangle.ts";
import { type Feature, type Fitted, type LeftOutColumn, type TermFactor, termNames } from "./fitted.ts";
import { TASKS } from "./request.ts";

const REASONS: readonly LeftOutColumn["reason"][] = [
  "empty",
  "constant",
  "identifier",
  "free text",
  "numbers mixed with text",
  "ambiguous dates",
];

function saveFeature(feature: Feature): object {
  const { name, kind, missing } = feature;
  if (kind === "category") {
    return { name, kind, missing, levels: [...feature.levels], shares: saveNumbers(feature.shares) };
  }
  const saved = { name, kind, missing, mean: saveNumber(feature.mean) };
  return feature.order ? { ...saved, order: feature.order } : saved;
}

function saveCoefficients({ theta, bias }: Coefficients): object {
  return { theta: saveNumbers(theta), bias: saveNumber(bias) };
}

/** R goes column by column, each down to the diagonal. */
function saveFactor({ centre, r: { order, data } }: TermFactor): object {
  const triangle = data.filter((_, at) => at % order <= Math.floor(at / order));
  return { centre: saveNumbers(centre), triangle: saveNumbers(triangle) };
}

/** The saved form of a model. */
export function saveFitted(fitted: Fitted): SavedObject {
  const { target, classes, rows, rowsWithoutTarget, separable, standardErrors, factor } = fitted;
  return saveObject("TableModel", {
    target,
    task: classes ? "classification" : "regression",
    ...classes && { classes: [...classes] },
    rows,
    rowsWithoutTarget,
    features: fitted.features.map(saveFeature),
    leftOut: fitted.leftOut.map((column) => ({ ...column })),
    lambda: saveNumber(fitted.lambda),
    separable,
    coefficients: fitted.coefficients.map(saveCoefficients),
    ...standardErrors && { standardErrors: standardErrors.map(saveCoefficients) },
    aliased: [...fitted.aliased],
    misfit: saveNumber(fitted.misfit),
    nullMisfit: saveNumber(fitted.nullMisfit),
    ...factor && { factor: saveFactor(factor) },
  });
}

function textOf(fields: SavedFields, key: string): string {
  const value = fields.raw(key);
  if (typeof value !== "string") throw fields.invalid(key, "a string");
  return value;
}

function sizeOf(fields: SavedFields, key: string): number {
  const value = fields.number(key);
  if (!(value >= 0)) throw fields.invalid(key, "a number ≥ 0");
  return value;
}

function checkLevels(fields: SavedFields, key: string, levels: readonly unknown[]): void {
  if (levels.length < 2 || new Set(levels).size < levels.length) {
    throw fields.invalid(key, "two or more that all differ");
  }
}

function loadFeature(fields: SavedFields): Feature {
  const kind = fields.choice("kind", ["number", "date", "category"] as const);
  const common = { name: textOf(fields, "name"), missing: fields.integer("missing") };
  if (kind === "category") {
    const levels = fields.strings("levels");
    checkLevels(fields, "levels", levels);
    return { ...common, kind, levels, shares: fields.finiteNumbers("shares", levels.length) };
  }
  const order = fields.has("order") ? fields.choice("order", DATE_ORDERS) : undefined;
  return { ...common, kind, mean: fields.finite("mean"), order };
}

function loadClasses(fields: SavedFields): string[] | number[] | undefined {
  if (fields.choice("task", TASKS) === "regression") return undefined;
  const isNumeric = typeof fields.list("classes")[0] === "number";
  const classes = isNumeric ? [...fields.finiteNumbers("classes")] : fields.strings("classes");
  checkLevels(fields, "classes", classes);
  return classes;
}

function loadAliased(fields: SavedFields, terms: number): number[] {
  const aliased = [...fields.finiteNumbers("aliased")];
  const isInOrder = (term: number, k: number): boolean => term > (aliased[k - 1] ?? -1) && term < terms;
  if (aliased.every(Number.isInteger) && aliased.every(isInOrder)) return aliased;
  throw fields.invalid("aliased", `ascending positions below ${terms}`);
}

function loadFactor(fields: SavedFields, order: number): TermFactor {
  const triangle = fields.finiteNumbers("triangle", order * (order + 1) / 2);
  const data = new Float64Array(order * order);
  for (let j = 0; j < order; j++) {
    const start = j * (j + 1) / 2;
    if (triangle[start + j] === 0) throw fields.invalid(`triangle[${start + j}]`, "other than 0", 0);
    data.set(triangle.subarray(start, start + j + 1), j * order);
  }
  return { centre: fields.finiteNumbers("centre", order - 1), r: new UpperTriangle(order, data) };
}

/** Reads what `saveFitted` wrote, as an object or as text. */
export function loadFitted(source: unknown): Fitted {
  const fields = openSaved("TableModel", source);
  const classes = loadClasses(fields);
  const features = fields.objects("features").map(loadFeature);
  const terms = termNames(features).length;
  const aliased = loadAliased(fields, terms);
  const order = 1 + terms - aliased.length;
  const loadSets = (key: string): Coefficients[] => {
    const sets = fields.objects(key, classes ? classes.length - 1 : 1);
    return sets.map((set) => ({ theta: set.finiteNumbers("theta", terms), bias: set.finite("bias") }));
  };
  const hasFactor = !classes && fields.has("factor");
  return {
    target: textOf(fields, "target"),
    classes,
    rows: fields.integer("rows", hasFactor ? order + 1 : 1),
    rowsWithoutTarget: fields.integer("rowsWithoutTarget"),
    features,
    leftOut: fields.objects("leftOut").map((column) => {
      return { name: textOf(column, "name"), reason: column.choice("reason", REASONS) };
    }),
    lambda: sizeOf(fields, "lambda"),
    separable: fields.boolean("separable"),
    coefficients: loadSets("coefficients"),
    standardErrors: fields.has("standardErrors") ? loadSets("standardErrors") : undefined,
    aliased,
    misfit: sizeOf(fields, "misfit"),
    nullMisfit: sizeOf(fields, "nullMisfit"),
    factor: hasFactor
      ? loadFactor(new SavedFields("TableModel.fromJSON", fields.raw("factor"), "factor"), order)
      : undefined,
  };
}
