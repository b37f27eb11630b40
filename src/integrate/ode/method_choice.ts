import { DormandPrince } from "./dormand_prince.ts";
import type { ErrorScale } from "./error_scale.ts";
import { Radau } from "./radau.ts";
import type { Step, Stepper } from "./step.ts";
import type { System } from "./system.ts";
import type { OdeJacobian, OdeMethod } from "./types.ts";

/** The explicit method is stable up to a stiffness of 6.1. */
const STABLE = 5;

/** The method in use, which changes when enough steps have spoken for the other. */
export class MethodChoice {
  stepper: Stepper;
  readonly #isFree: boolean;
  readonly #other: () => Stepper;
  readonly #threshold: number;
  /** Fewer explicit steps than this cost less than starting the implicit method. */
  readonly #fewSteps: number;
  #votes = 0;
  #patience = 10;

  constructor(system: System, scale: ErrorScale, method: OdeMethod, jacobian: OdeJacobian | undefined) {
    const explicit = (): Stepper => new DormandPrince(system, scale);
    const implicit = (): Stepper => new Radau(system, scale, jacobian);
    this.stepper = method === "radau" ? implicit() : explicit();
    this.#other = () => this.stepper.name === "radau" ? explicit() : implicit();
    this.#isFree = method === "auto";
    // At a tight tolerance, fast components limit the explicit step by its accuracy, well inside the stable region.
    this.#threshold = Math.min(STABLE, 15 * scale.relativeTolerance ** (1 / 8));
    this.#fewSteps = 50 + (jacobian === undefined ? system.size / 4 : 0);
  }

  /** Takes note of a step. `stepsLeft` is how many of its size would reach the end. */
  observe({ stiffness }: Step, stepsLeft: number): void {
    if (!this.#isFree) return;
    const isStiff = stiffness > this.#threshold;
    const wantsOther = this.stepper.name === "radau" ? !isStiff : isStiff && stepsLeft > this.#fewSteps;
    this.#votes = wantsOther ? this.#votes + 1 : Math.max(0, this.#votes - 1 / 2);
    if (this.#votes < this.#patience) return;
    this.stepper = this.#other();
    this.#votes = 0;
    // A problem on the border would otherwise change back and forth all the time.
    this.#patience++;
  }
}
