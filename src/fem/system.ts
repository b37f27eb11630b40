import {
  asFiniteVector,
  badArgument,
  checkInteger,
  checkLength,
  checkOptions,
  DimensionError,
  SingularMatrixError,
} from "../core/mod.ts";
import { eigsh, solve, SparseMatrix } from "../sparse/mod.ts";
import type { Domain } from "./_domain.ts";
import { findFreedom } from "./_restraint.ts";
import { verticesWithTag } from "./_tags.ts";
import type { Sampler } from "./coefficients.ts";

/** Another system to solve under a problem's fixed values, such as one with terms of your own or a step in time. */
export interface SystemOptions {
  /** The matrix. Default: `stiffness()`. */
  matrix?: SparseMatrix;
  /** The right-hand side. Default: `load()`. */
  load?: ArrayLike<number>;
}

/** What assembles a system. */
interface Problem {
  stiffness(): SparseMatrix;
  mass(): SparseMatrix;
  load(): Float64Array;
}

/** The unknowns of a problem, of which some are fixed. Those of a vertex that is in no cell stay 0. */
export class Unknowns {
  readonly #domain: Domain;
  readonly #components: number;
  /** The fixed values, and zeros. */
  readonly #values: Float64Array;
  readonly #isFixed: Uint8Array;
  readonly #free: Int32Array;

  /** `fixed` has, for each tag, a sampler for each component that is fixed. A later tag overrides an earlier one. */
  constructor(caller: string, domain: Domain, components: number, fixed: Map<number, (Sampler | null)[]>) {
    const count = domain.vertexCount * components;
    this.#domain = domain;
    this.#components = components;
    this.#values = new Float64Array(count);
    this.#isFixed = new Uint8Array(count);
    for (const [tag, samplers] of fixed) {
      for (const vertex of verticesWithTag(caller, "fixed", domain, tag)) this.#fix(vertex, tag, samplers);
    }
    const free = new Int32Array(count);
    let freeCount = 0;
    for (let unknown = 0; unknown < count; unknown++) {
      if (!this.#isFixed[unknown] && domain.used[Math.floor(unknown / components)]) free[freeCount++] = unknown;
    }
    this.#free = free.subarray(0, freeCount);
  }

  #fix(vertex: number, tag: number, samplers: (Sampler | null)[]): void {
    const place = { tag, position: (): Float64Array => this.#domain.mesh.vertices.row(vertex) };
    samplers.forEach((sampler, i) => {
      if (!sampler) return;
      this.#values[vertex * this.#components + i] = sampler(place);
      this.#isFixed[vertex * this.#components + i] = 1;
    });
  }

  /** The values that satisfy the equations of the free unknowns. */
  solve(caller: string, problem: Problem, options: SystemOptions): Float64Array {
    checkOptions(caller, options, ["matrix", "load"]);
    const { matrix = this.#heldStiffness(caller, problem), load = problem.load() } = options;
    const count = this.#values.length;
    if (!(matrix instanceof SparseMatrix)) throw badArgument(caller, "matrix", "a SparseMatrix", matrix);
    if (matrix.rows !== count || matrix.cols !== count) {
      throw new DimensionError(`${caller}: matrix is ${matrix.rows}×${matrix.cols}, but must be ${count}×${count}`);
    }
    const forces = asFiniteVector(caller, "load", load);
    checkLength(caller, "load", forces, count);
    if (this.#free.length === 0) return this.#values.slice();

    const fromFixed = matrix.multiply(this.#values);
    const remainder = Float64Array.from(this.#free, (unknown) => forces[unknown] - fromFixed[unknown]);
    try {
      return this.#expand(solve(this.#restrict(matrix), remainder), this.#values.slice());
    } catch (cause) {
      if (!(cause instanceof SingularMatrixError)) throw cause;
      throw new SingularMatrixError(
        `${caller}: the equations are singular to working precision; a part may be hinged to the rest, or lack a fixed value`,
        { cause },
      );
    }
  }

  /** The lowest eigenpairs of K·u = λ·M·u, with the fixed unknowns at 0. */
  modes(caller: string, problem: Problem, count: number): { values: Float64Array; shapes: Float64Array[] } {
    checkInteger(caller, "count", count, 1, this.#free.length);
    const mass = this.#restrict(problem.mass());
    const stiffness = this.#restrict(problem.stiffness());
    const { values, vectors } = eigsh(stiffness, { count, near: 0, mass });
    return {
      // The stiffness is semidefinite, so a negative value is a rounded 0.
      values: values.map((value) => Math.max(0, value)),
      shapes: Array.from(values, (_, k) => this.#expand(vectors.column(k), new Float64Array(this.#values.length))),
    };
  }

  #heldStiffness(caller: string, problem: Problem): SparseMatrix {
    const freedom = findFreedom(this.#domain, this.#components, this.#isFixed);
    if (freedom) {
      throw new SingularMatrixError(`${caller}: ${freedom}, so the solution is not unique; add to \`fixed\``);
    }
    return problem.stiffness();
  }

  #restrict(matrix: SparseMatrix): SparseMatrix {
    return matrix.selectRows(this.#free).selectColumns(this.#free);
  }

  #expand(freeValues: Float64Array, all: Float64Array): Float64Array {
    this.#free.forEach((unknown, k) => all[unknown] = freeValues[k]);
    return all;
  }
}
