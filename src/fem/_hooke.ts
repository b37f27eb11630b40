// Hooke's law for an isotropic material: σ = λ·tr(ε)·I + 2μ·ε.

import type { Element } from "./_element.ts";
import { gradientAt } from "./_recovery.ts";
import type { Bounds, Sampler } from "./coefficients.ts";

/** Outside these, a material would give energy instead of storing it. */
export const POISSON_RATIO: Bounds = { above: -1, below: 0.5, requirement: "above −1 and below 0.5" };

/** The stresses are in the order xx, yy, zz, xy, yz, zx. */
export const STRESS_COUNT = 6;

export class Material {
  readonly #young: Sampler;
  readonly #poisson: Sampler;
  readonly #ndim: number;
  readonly #isThin: boolean;
  readonly #gradient = new Float64Array(9);
  readonly #stress = new Float64Array(STRESS_COUNT);

  /** `isThin` means plane stress. */
  constructor(young: Sampler, poisson: Sampler, ndim: number, isThin: boolean) {
    this.#young = young;
    this.#poisson = poisson;
    this.#ndim = ndim;
    this.#isThin = isThin;
  }

  /** Lamé's constants. A thin plate is free to change its thickness, which lowers λ. */
  #lame(element: Element): { lambda: number; mu: number } {
    const nu = this.#poisson(element);
    const mu = this.#young(element) / (2 * (1 + nu));
    return { lambda: 2 * mu * nu / (this.#isThin ? 1 - nu : 1 - 2 * nu), mu };
  }

  /** Adds λ·∂ᵢNₐ·∂ⱼN_b + μ·∂ⱼNₐ·∂ᵢN_b + μ·δᵢⱼ·∇Nₐ·∇N_b at the element's current point. */
  addStiffness(element: Element, local: Float64Array): void {
    const { nodeCount, weight, gradients: g } = element;
    const { lambda, mu } = this.#lame(element);
    const ndim = this.#ndim;
    const order = nodeCount * ndim;
    for (let a = 0; a < nodeCount; a++) {
      for (let b = 0; b < nodeCount; b++) {
        const dot = g[3 * a] * g[3 * b] + g[3 * a + 1] * g[3 * b + 1] + g[3 * a + 2] * g[3 * b + 2];
        for (let i = 0; i < ndim; i++) {
          const start = (a * ndim + i) * order + b * ndim;
          for (let j = 0; j < ndim; j++) {
            local[start + j] += weight * (lambda * (g[3 * a + i] * g[3 * b + j]) + mu * (g[3 * a + j] * g[3 * b + i]));
          }
          local[start + i] += weight * mu * dot;
        }
      }
    }
  }

  /** The stresses at the element's current point, in an array that the next call overwrites. */
  stressAt(element: Element, displacements: Float64Array): Float64Array {
    const { lambda, mu } = this.#lame(element);
    const gradient = this.#gradient;
    const stress = this.#stress;
    gradientAt(element, displacements, this.#ndim, gradient);
    const dilatation = gradient[0] + gradient[4] + gradient[8];
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      stress[i] = lambda * dilatation + 2 * mu * gradient[3 * i + i];
      stress[3 + i] = mu * (gradient[3 * i + j] + gradient[3 * j + i]);
    }
    if (this.#isThin) stress[2] = 0;
    return stress;
  }
}
