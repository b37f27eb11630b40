import { asFiniteVector, checkLength, checkOptions } from "../core/mod.ts";
import type { Matrix } from "../matrix/mod.ts";
import type { Mesh } from "../mesh/mod.ts";
import type { SparseMatrix } from "../sparse/mod.ts";
import { Domain } from "./_domain.ts";
import { integrateLoads, integrateMass, integrateMatrix, type Load } from "./_integrals.ts";
import { gradientAt, recoverAtVertices } from "./_recovery.ts";
import { sidesWithTag } from "./_tags.ts";
import {
  type ByTag,
  type Coefficient,
  CoefficientReader,
  POSITIVE,
  type Sampler,
  type SpatialValue,
} from "./coefficients.ts";
import { type SystemOptions, Unknowns } from "./system.ts";

/** The options of {@linkcode Diffusion}. A side with no condition is insulated. */
export interface DiffusionOptions {
  /** k > 0. Default: 1. */
  conductivity?: Coefficient;
  /** c > 0, which weights `mass` and `modes`. Default: 1. */
  capacity?: Coefficient;
  /** s, per unit of area or volume. Default: none. */
  source?: Coefficient;
  /** u on the faces, edges or vertices of each tag. Where tags meet, the highest holds. */
  fixed?: ByTag<SpatialValue>;
  /** k·∂u/∂n, which is what flows in, on the edges (2D) or faces (3D) of each tag. */
  flux?: ByTag<SpatialValue>;
  /** The time at which fields are evaluated. Default: 0. */
  time?: number;
}

/** The result of {@linkcode Diffusion.modes}. */
export interface DiffusionModes {
  /** The eigenvalues λ of −∇·(k∇u) = λ·c·u, ascending. */
  values: Float64Array;
  /** Each mode's value at each vertex, scaled so that ∫c·u² = 1. */
  shapes: Float64Array[];
}

/**
 * The equation −∇·(k∇u) = s on a plane or solid mesh: steady heat, electrostatics, seepage or a membrane.
 *
 * @throws {ArgumentError} when the mesh lacks a tag that an option names.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Diffusion } from "@sauro/sci/fem";
 * import { genQuadRegionHL } from "@sauro/sci/mesh";
 * const wall = genQuadRegionHL("qua4", 4, 1, 0, 1, 0, 1);
 * const u = new Diffusion(wall, { conductivity: 2, fixed: { 40: 20 }, flux: { 20: 10 } }).solve();
 * assert.ok(Math.abs(u[4] - 25) < 1e-12);
 * ```
 */
export class Diffusion {
  readonly #domain: Domain;
  readonly #conductivity: Sampler;
  readonly #capacity: Sampler;
  readonly #loads: Load[];
  readonly #unknowns: Unknowns;

  /** Poses the problem on the cells that have as many dimensions as the mesh. */
  constructor(mesh: Mesh, options: DiffusionOptions = {}) {
    const caller = "Diffusion";
    checkOptions(caller, options, ["conductivity", "capacity", "source", "fixed", "flux", "time"]);
    const { conductivity = 1, capacity = 1, source, fixed = {}, flux = {}, time } = options;
    const domain = new Domain(caller, mesh);
    const read = new CoefficientReader(caller, domain, time);
    this.#domain = domain;
    this.#conductivity = read.coefficient("conductivity", conductivity, POSITIVE);
    this.#capacity = read.coefficient("capacity", capacity, POSITIVE);
    const fluxes = read.byTag("flux", flux, (name, value, tag) => ({
      blocks: sidesWithTag(caller, "flux", domain, tag),
      densities: [read.value(name, value)],
    }));
    this.#loads = [...fluxes.values()];
    if (source !== undefined) {
      this.#loads.push({ blocks: domain.blocks, densities: [read.coefficient("source", source)] });
    }
    this.#unknowns = new Unknowns(
      caller,
      domain,
      1,
      read.byTag("fixed", fixed, (name, value) => [read.value(name, value)]),
    );
  }

  /** K = ∫k·∇Nᵢ·∇Nⱼ, with a row for every vertex, fixed or not. */
  stiffness(): SparseMatrix {
    const conductivity = this.#conductivity;
    return integrateMatrix("Diffusion.stiffness", this.#domain, 1, (element, local) => {
      const { nodeCount, gradients: g } = element;
      const scale = element.weight * conductivity(element);
      for (let a = 0; a < nodeCount; a++) {
        for (let b = 0; b < nodeCount; b++) {
          const dot = g[3 * a] * g[3 * b] + g[3 * a + 1] * g[3 * b + 1] + g[3 * a + 2] * g[3 * b + 2];
          local[a * nodeCount + b] += scale * dot;
        }
      }
    });
  }

  /** M = ∫c·Nᵢ·Nⱼ. */
  mass(): SparseMatrix {
    return integrateMass("Diffusion.mass", this.#domain, 1, this.#capacity);
  }

  /** f = ∫s·Nᵢ, with the fluxes. */
  load(): Float64Array {
    return integrateLoads("Diffusion.load", this.#domain, 1, this.#loads);
  }

  /**
   * u at each vertex, from K·u = f and the fixed values.
   *
   * @throws {SingularMatrixError} when a piece of the mesh has no fixed value.
   */
  solve(options: SystemOptions = {}): Float64Array {
    return this.#unknowns.solve("Diffusion.solve", this, options);
  }

  /** ∇u, a row for each vertex, averaged over the cells that meet there. */
  gradient(u: ArrayLike<number>): Matrix {
    const caller = "Diffusion.gradient";
    const values = asFiniteVector(caller, "u", u);
    checkLength(caller, "u", values, this.#domain.vertexCount);
    const gradient = new Float64Array(3);
    return recoverAtVertices(caller, this.#domain, this.#domain.ndim, (element) => {
      gradientAt(element, values, 1, gradient);
      return gradient;
    });
  }

  /** The lowest modes, which are 0 wherever u is fixed. */
  modes(count: number): DiffusionModes {
    return this.#unknowns.modes("Diffusion.modes", this, count);
  }
}
