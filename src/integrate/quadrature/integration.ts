import { ConvergenceError } from "../../core/mod.ts";
import { Adaptive, type Settings } from "./adaptive.ts";
import { integrateOscillation, type Weighted } from "./oscillation.ts";
import type { Estimate, Integrand } from "./panel.ts";

type Counted = Estimate & { evaluations: number };

/** The calls of `quad` under way. */
let nesting = 0;

/** The integral over an infinite range whose tails oscillate, if they can be summed within the tolerance. */
function sumOscillatingTails(f: Integrand, low: number, high: number, settings: Settings): Counted | undefined {
  const { relativeTolerance, absoluteTolerance, maxEvaluations, breakPoints } = settings;
  const total = { value: 0, error: 0, size: 0, evaluations: 0 };
  const stricter = { relativeTolerance: relativeTolerance / 8, absoluteTolerance: absoluteTolerance / 8 };
  const landmarks = [low, high, ...breakPoints].filter(Number.isFinite);
  const start = landmarks.reduce((farthest, x) => Math.max(farthest, Math.abs(x)), 1);
  // Each side must converge by itself.
  const sides = low === -Infinity && high === Infinity ? [[low, 0], [0, high]] : [[low, high]];
  for (const [from, to] of sides) {
    const weighted: Weighted = (weight, distance) => {
      const left = Math.max(1, maxEvaluations - total.evaluations);
      const adaptive = new Adaptive((x) => f(x) * weight(x), { ...settings, ...stricter, maxEvaluations: left });
      const estimate = adaptive.run(Math.max(from, -distance), Math.min(to, distance));
      total.evaluations += adaptive.evaluations;
      return { ...estimate, cost: adaptive.evaluations };
    };
    const side = integrateOscillation(weighted, start, maxEvaluations / 12);
    if (!side) return undefined;
    total.value += side.value;
    total.error += side.error;
    total.size += side.size;
  }
  const isZero = Math.abs(total.value) <= total.error;
  const allowed = Math.max(absoluteTolerance, relativeTolerance * (isZero ? total.size : Math.abs(total.value)));
  return total.error <= allowed ? total : undefined;
}

function integrateOnce(f: Integrand, low: number, high: number, settings: Settings): Counted {
  const isInfinite = low === -Infinity || high === Infinity;
  // On an infinite range, half of the evaluations are kept for the case that the tails oscillate.
  const share = { ...settings, maxEvaluations: settings.maxEvaluations / (isInfinite ? 2 : 1) };
  const adaptive = new Adaptive(f, share);
  try {
    return { ...adaptive.run(low, high), evaluations: adaptive.evaluations };
  } catch (failure) {
    if (!isInfinite || !adaptive.fellShort) throw failure;
    let summed: Counted | undefined;
    try {
      summed = sumOscillatingTails(f, low, high, share);
    } catch (error) {
      if (!(error instanceof ConvergenceError)) throw error;
    }
    if (!summed) throw failure;
    return { ...summed, evaluations: summed.evaluations + adaptive.evaluations };
  }
}

/** The integral between ascending limits. */
export function integrate(f: Integrand, low: number, high: number, settings: Omit<Settings, "isInner">): Counted {
  nesting++;
  try {
    return integrateOnce(f, low, high, { ...settings, isInner: nesting > 1 });
  } finally {
    nesting--;
  }
}
