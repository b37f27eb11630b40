import {
  ArgumentError,
  badArgument,
  checkChoice,
  checkNonNegative,
  checkOptions,
  checkString,
  describe,
} from "../../core/mod.ts";

/** What a model predicts: a number, or one of some classes. */
export type Task = "regression" | "classification";

/** What to fit to a table. */
export interface TableModelOptions {
  /** The column to predict. */
  target: string;
  /** The columns to predict it from. By default all the others, but for identifiers and free text. */
  features?: readonly string[];
  /** By default regression for a numeric target, and classification for one of text. */
  task?: Task;
  /** The weight of the penalty on the squared coefficients, those of numbers counted per standard deviation. Default 0. */
  lambda?: number;
}

/** Validated options. */
export interface Request extends TableModelOptions {
  caller: string;
  lambda: number;
}

/** Every {@linkcode Task}. */
export const TASKS: readonly Task[] = ["regression", "classification"];

function checkFeatures(caller: string, features: readonly string[], target: string): void {
  if (!Array.isArray(features)) throw badArgument(caller, "features", "an array of column names", features);
  const seen = new Set<string>();
  for (const name of features) {
    checkString(caller, "each of features", name);
    if (name === target) throw new ArgumentError(`${caller}: features lists the target, ${describe(name)}`);
    if (seen.has(name)) throw new ArgumentError(`${caller}: features lists ${describe(name)} twice`);
    seen.add(name);
  }
}

/** Validates the options that every fit takes. `otherKeys` are those that the caller checks. */
export function requestOf<Options extends TableModelOptions>(
  caller: string,
  options: Options,
  otherKeys: readonly (keyof Options & string)[] = [],
): Request {
  checkOptions(caller, options, ["target", "features", "task", "lambda", ...otherKeys]);
  const { target, features, task, lambda = 0 } = options;
  if (typeof target !== "string") throw badArgument(caller, "target", "the name of a column", target);
  if (features !== undefined) checkFeatures(caller, features, target);
  if (task !== undefined) checkChoice(caller, "task", task, TASKS);
  checkNonNegative(caller, "lambda", lambda);
  return { caller, target, features: features?.slice(), task, lambda };
}
