import { EventWatch } from "./ode/events.ts";
import { March } from "./ode/march.ts";
import { asProblem } from "./ode/problem.ts";
import { Trajectory } from "./ode/trajectory.ts";
import type { OdeFunction, OdeOptions, OdeSolution } from "./ode/types.ts";

/**
 * Solves y′ = f(t, y) from y0 over the span [t0, t1], which may run backwards. It starts with an explicit method of order 8,
 * and uses Radau IIA wherever the problem is stiff.
 *
 * @throws {ConvergenceError} when the solution blows up, f is NaN, or the steps run out. The message says where.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solveOde } from "@sauro/sci/integrate";
 * const spring = solveOde((_t, [x, v]) => [v, -x], [0, 1], [0, 10]);
 * assert.ok(Math.abs(spring.at(2)[0] - Math.sin(2)) < 1e-8);
 * assert.throws(() => solveOde((_t, [y]) => [y * y], [1], [0, 2]), /blows up at t = (1\.0000|0\.9999)/);
 * ```
 */
export function solveOde(
  f: OdeFunction,
  y0: ArrayLike<number>,
  span: ArrayLike<number>,
  options: OdeOptions = {},
): OdeSolution {
  const problem = asProblem(f, y0, span, options);
  const march = new March(problem);
  const trajectory = new Trajectory(march.state);
  const watch = new EventWatch(problem.events, march.state);
  let stiffSteps = 0;
  let terminated = false;

  for (const stop of problem.stops) {
    if (terminated) break;
    march.headFor(stop);
    while (march.state.t !== stop && !terminated) {
      problem.signal?.throwIfAborted();
      const { method } = march;
      const step = march.advance(stop);
      const terminal = watch.search(step);
      const end = terminal ? { t: terminal.t, y: terminal.y.slice() } : step.end;
      trajectory.extend(step.piece, end);
      terminated = terminal !== undefined;
      if (method === "radau") stiffSteps++;
      problem.onProgress?.({ t: end.t, y: end.y.slice(), steps: trajectory.steps, method });
    }
  }
  return {
    ...trajectory.publish(),
    events: watch.found,
    terminated,
    stiffSteps,
    evaluations: march.system.evaluations,
  };
}
