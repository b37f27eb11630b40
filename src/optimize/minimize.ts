import { checkChoice, checkOptions } from "../core/mod.ts";
import { BOUND_KEYS } from "./_box.ts";
import { conjugateGradient, type ConjugateGradientOptions } from "./conjugate_gradient.ts";
import { GRADIENT_KEYS } from "./descent/iterate.ts";
import { gradientDescent, type GradientDescentOptions } from "./gradient_descent.ts";
import { lbfgs, type LbfgsOptions } from "./lbfgs.ts";
import { powell, type PowellOptions } from "./powell.ts";
import type { Minimum, Objective } from "./types.ts";

/** The name of a minimiser. At run time any case will do, and "powel" is "powell". */
export type Method = "lbfgs" | "conjgrad" | "powell" | "powel" | "graddesc";

/** The options of {@linkcode minimize}: the method, and that method's own options. */
export interface MinimizeOptions extends LbfgsOptions, ConjugateGradientOptions, PowellOptions, GradientDescentOptions {
  /** Default "lbfgs". */
  method?: Method;
}

/**
 * Minimises a function by the method named in the options. Powell's method leaves a given gradient unused.
 *
 * @throws {ConvergenceError} when no minimum is found, or the objective contradicts its gradient.
 */
export function minimize(objective: Objective, start: ArrayLike<number>, options: MinimizeOptions = {}): Minimum {
  const ownKeys = [...BOUND_KEYS, "lineSearch", "memory", "brent", "directions", "alpha"] as const;
  checkOptions("minimize", options, ["method", ...GRADIENT_KEYS, ...ownKeys]);
  const { method = "lbfgs", ...own } = options;
  const name = typeof method === "string" ? method.toLowerCase().replace(/^powel$/, "powell") : method;
  checkChoice("minimize", "method", name, ["lbfgs", "conjgrad", "powell", "graddesc"] as const);
  if (name === "powell") {
    delete own.gradient;
    delete own.gradientTolerance;
  }
  return { lbfgs, conjgrad: conjugateGradient, powell, graddesc: gradientDescent }[name](objective, start, own);
}
