// From a survey to the features of a model, and to its classes.

import { ArgumentError, describe } from "../../core/mod.ts";
import { isOnlyRounding } from "../../matrix/mod.ts";
import type { Moments } from "../linear/moments.ts";
import type { CategoryFeature, LeftOutColumn, QuantityFeature } from "./fitted.ts";
import type { Request } from "./request.ts";
import { type ColumnSurvey, MAX_CATEGORIES, type Survey } from "./survey.ts";

/** A feature, with what only the fit needs to know of it. */
export type ChosenFeature = CategoryFeature | QuantityFeature & { moments: Moments };

type Reason = LeftOutColumn["reason"];

/** The most classes. The Hessian takes a Gram matrix for each pair of them. */
const MAX_CLASSES = 100;

/** Up to this many levels are categories even if most come only once, as in a small table. */
const FEW_LEVELS = 10;

/** Whole numbers that all differ are often a real feature, such as a year, so an identifier needs a name like these too. */
const IDENTIFIER_WORD = /(?:^|[\s_.-])(?:id|uid|key)$|^id[\s_.-]|^(?:index|row[\s_.]?(?:names?|number)?|unnamed: 0)$/i;
const IDENTIFIER_SUFFIX = /[a-z](?:Id|ID)$/;

/** Whether a name is the one that a reader gives to the row numbers that pandas and R write under no name. */
function isUnnamedFirst(name: string, { columns, target }: Survey): boolean {
  return name === "column1" && ![target, ...columns].some((column) => column.name === "column2");
}

function isNumericIdentifier({ name, numbers, hasFractions }: ColumnSurvey, survey: Survey): boolean {
  const mayAllDiffer = numbers.max - numbers.min + 1 >= numbers.count;
  const isNamedSo = IDENTIFIER_WORD.test(name) || IDENTIFIER_SUFFIX.test(name) || isUnnamedFirst(name, survey);
  return isNamedSo && mayAllDiffer && !hasFractions;
}

function shareOfLevels({ levels }: ColumnSurvey, test: (level: string) => boolean): number {
  return levels.filter(([level]) => test(level)).length / levels.length;
}

const isNumberLike = (level: string): boolean => /^\s*[+-]?[\d.,]*\d(?:e[+-]?\d+)?\s*$/i.test(level);

/** Whether a column of text is rather one of numbers, with a few cells that are not. */
function isSpoiltNumbers(column: ColumnSurvey): boolean {
  const share = shareOfLevels(column, isNumberLike);
  return column.levels.length > 2 * FEW_LEVELS && share > 0.9 && share < 1;
}

function isMostlyDistinct({ levels, texts }: ColumnSurvey): boolean {
  if (levels.length > MAX_CATEGORIES) return true;
  return levels.length > FEW_LEVELS ? levels.length > texts / 2 : levels.length === texts;
}

function sortedLevels({ levels }: ColumnSurvey): [string, number][] {
  return levels.toSorted(([a], [b]) => a < b ? -1 : 1);
}

function chooseQuantity(
  feature: Pick<QuantityFeature, "kind" | "name" | "order">,
  moments: Moments,
  rows: number,
): ChosenFeature | Reason {
  if (isOnlyRounding(moments.min, moments.max)) return "constant";
  return { ...feature, missing: rows - moments.count, mean: moments.mean, moments };
}

function chooseDate({ caller, features }: Request, column: ColumnSurvey, rows: number): ChosenFeature | Reason {
  const { name, dates, dependsOnOrder } = column;
  const [[order, moments]] = dates;
  if (dates.length === 1) return chooseQuantity({ kind: "date", name, order }, moments, rows);
  if (!dependsOnOrder) return chooseQuantity({ kind: "date", name }, moments, rows);
  if (!features) return "ambiguous dates";
  throw new ArgumentError(
    `${caller}: in column ${describe(name)} the day cannot be told from the month; ` +
      "settle it with table.withColumn(name, table.dates(name, { order }))",
  );
}

function chooseCategory({ caller, features }: Request, column: ColumnSurvey, rows: number): ChosenFeature | Reason {
  const { name, texts } = column;
  if (column.levels.length === 1) return "constant";
  if (!features && isSpoiltNumbers(column)) return "numbers mixed with text";
  if (!features && isMostlyDistinct(column)) {
    const isWordy = shareOfLevels(column, (level) => level.split(" ", 3).length === 3) > 1 / 2;
    return isWordy ? "free text" : "identifier";
  }
  if (column.levels.length > MAX_CATEGORIES) {
    throw new ArgumentError(
      `${caller}: column ${describe(name)} has more than ${MAX_CATEGORIES} categories; leave it out of features`,
    );
  }
  const sorted = sortedLevels(column);
  const shares = Float64Array.from(sorted, ([, count]) => count / texts);
  return { kind: "category", name, missing: rows - texts, levels: sorted.map(([level]) => level), shares };
}

function checkOneKind(caller: string, { name, numbers, texts }: ColumnSurvey): void {
  if (numbers.count === 0 || texts === 0) return;
  throw new ArgumentError(
    `${caller}: column ${describe(name)} has numbers in one part of the rows and text in another; ` +
      "read it as text with textColumns, or name the marks of a missing number with missing",
  );
}

function chooseFeature(request: Request, column: ColumnSurvey, survey: Survey): ChosenFeature | Reason {
  const { rows } = survey;
  const { name, numbers, texts, dates } = column;
  checkOneKind(request.caller, column);
  if (texts > 0) return dates.length > 0 ? chooseDate(request, column, rows) : chooseCategory(request, column, rows);
  if (numbers.count === 0) return "empty";
  if (!request.features && isNumericIdentifier(column, survey)) return "identifier";
  return chooseQuantity({ kind: "number", name }, numbers, rows);
}

/** The columns that become features, and the others. A column that was asked for is left out only if it is constant. */
export function chooseFeatures(
  request: Request,
  survey: Survey,
): { features: ChosenFeature[]; leftOut: LeftOutColumn[] } {
  const features: ChosenFeature[] = [];
  const leftOut: LeftOutColumn[] = [];
  for (const column of survey.columns) {
    const choice = chooseFeature(request, column, survey);
    if (typeof choice === "string") leftOut.push({ name: column.name, reason: choice });
    else features.push(choice);
  }
  return { features, leftOut };
}

/** The labels of the classes in order, each with its number of rows; undefined for a regression. */
export function chooseClasses({ caller, task }: Request, survey: Survey): [string, number][] | undefined {
  const { target, rows } = survey;
  const about = `${caller}: the target ${describe(target.name)}`;
  checkOneKind(caller, target);
  if (rows === 0) throw new ArgumentError(`${about} has no values`);
  if (target.texts === 0) return undefined;
  if (!task && isSpoiltNumbers(target)) {
    const [stray] = target.levels.find(([level]) => !isNumberLike(level))!;
    throw new ArgumentError(
      `${about} holds numbers, but also ${describe(stray)}; read the file with missing: [${describe(stray)}] ` +
        'if that marks a missing value, or pass task: "classification"',
    );
  }
  if (target.levels.length === 1) {
    throw new ArgumentError(`${about} has only one class, ${describe(target.levels[0][0])}`);
  }
  if (target.levels.length > MAX_CLASSES) throw new ArgumentError(`${about} has more than ${MAX_CLASSES} classes`);
  return survey.isTargetNumeric ? target.levels.toSorted(([a], [b]) => Number(a) - Number(b)) : sortedLevels(target);
}
