/**
 * Numerical checks for tests: closeness, equality, symmetry and derivatives. A check that fails throws a `CheckError`,
 * so it works in any test runner. NaN never passes.
 *
 * @example
 * ```ts
 * import { assertClose, assertGradient } from "@sauro/sci/check";
 * assertClose([0.1 + 0.2, Math.sqrt(2) ** 2], [0.3, 2], 1e-15);
 * assertGradient([12, 4], ([x, y]) => x * x * y, [2, 3], 1e-10);
 * ```
 *
 * @module
 */
export { assertClose, type CloseOptions, compare, type Comparison } from "./close.ts";
export {
  assertDerivative,
  assertGradient,
  assertJacobian,
  assertTangent,
  type DerivativeOptions,
} from "./derivatives.ts";
export { centralDeriv, type DerivativeEstimate } from "./differences.ts";
export { assertEqual, type Exact } from "./equal.ts";
export { assertThrows, type CallerInfo, callerInfo, fail, type ThrowsOptions } from "./failure.ts";
export { ensureEqual, ensureLessThan, ensureLessThanOrEqual } from "./invariants.ts";
export type { Nested } from "./nested.ts";
export { printFail, printOk, printTitle } from "./printing.ts";
export { type CheckOptions, type CheckSettings, configureChecks } from "./settings.ts";
export { assertSymmetry, type SymmetryOptions } from "./symmetry.ts";
