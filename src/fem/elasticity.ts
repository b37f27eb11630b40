import { ArgumentError, checkChoice, checkOptions, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import type { Mesh } from "../mesh/mod.ts";
import type { SparseMatrix } from "../sparse/mod.ts";
import { Domain } from "./_domain.ts";
import { Material, POISSON_RATIO, STRESS_COUNT } from "./_hooke.ts";
import { integrateLoads, integrateMass, integrateMatrix, type Load } from "./_integrals.ts";
import { recoverAtVertices } from "./_recovery.ts";
import { sidesWithTag } from "./_tags.ts";
import {
  type ByTag,
  type Coefficient,
  CoefficientReader,
  POSITIVE,
  type Sampler,
  type SpatialValue,
  type SpatialVector,
} from "./coefficients.ts";
import { type SystemOptions, Unknowns } from "./system.ts";

/** The options of {@linkcode Elasticity}. A side with no condition is free. */
export interface ElasticityOptions {
  /** Young's modulus. */
  young: Coefficient;
  /** Poisson's ratio, above −1 and below 0.5. */
  poisson: Coefficient;
  /** Required for a plane mesh: "stress" for a thin plate, or "strain" for a slice of a long body. */
  plane?: "stress" | "strain";
  /** The mass per unit of volume, which `mass` and `modes` need. */
  density?: Coefficient;
  /** The force per unit of volume. Default: none. */
  bodyForce?: SpatialVector;
  /**
   * The displacement of the faces, edges or vertices of each tag. A null leaves that axis free, as in `[0, null]`. Where
   * tags meet, the highest holds.
   */
  fixed?: ByTag<SpatialVector | ArrayLike<SpatialValue | null>>;
  /** The force per unit of area on the edges (2D) or faces (3D) of each tag. */
  traction?: ByTag<SpatialVector>;
  /** The same along the inward normal. */
  pressure?: ByTag<SpatialValue>;
  /** The time at which fields are evaluated. Default: 0. */
  time?: number;
}

/** The stress at each vertex. Tension is positive. */
export interface Stress {
  /** σxx. */
  xx: Float64Array;
  /** σyy. */
  yy: Float64Array;
  /** σzz, which is 0 in plane stress. */
  zz: Float64Array;
  /** σxy. */
  xy: Float64Array;
  /** σyz, which is 0 on a plane mesh. */
  yz: Float64Array;
  /** σzx, which is 0 on a plane mesh. */
  zx: Float64Array;
  /** The equivalent tensile stress of von Mises. */
  vonMises: Float64Array;
}

/** The result of {@linkcode Elasticity.modes}. */
export interface VibrationModes {
  /** The natural frequencies in cycles per unit of time, ascending: hertz, in SI units. */
  frequencies: Float64Array;
  /** Each mode's displacements, a row for each vertex, scaled so that ∫ρ·|u|² = 1. */
  shapes: Matrix[];
}

function readLoads(caller: string, domain: Domain, read: CoefficientReader, options: ElasticityOptions): Load[] {
  const { bodyForce, traction = {}, pressure = {} } = options;
  const tractions = read.byTag("traction", traction, (name, value, tag): Load => ({
    blocks: sidesWithTag(caller, "traction", domain, tag),
    densities: read.vector(name, value),
  }));
  const pressures = read.byTag("pressure", pressure, (name, value, tag): Load => {
    const magnitude = read.value(name, value);
    return {
      blocks: sidesWithTag(caller, "pressure", domain, tag),
      densities: Array.from({ length: domain.ndim }, (_, axis) => (side) => -magnitude(side) * side.normal[axis]),
    };
  });
  const loads = [...tractions.values(), ...pressures.values()];
  if (bodyForce !== undefined) loads.push({ blocks: domain.blocks, densities: read.vector("bodyForce", bodyForce) });
  return loads;
}

/**
 * Small deformations of an isotropic elastic body. A plane mesh has unit thickness. In its matrices and its load, axis i
 * of vertex v is the unknown v·ndim + i.
 *
 * @throws {ArgumentError} when the mesh lacks a tag that an option names.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Elasticity } from "@sauro/sci/fem";
 * import { genQuadRegionHL } from "@sauro/sci/mesh";
 * const bar = new Elasticity(genQuadRegionHL("qua4", 4, 1, 0, 2, 0, 1), {
 *   young: 100,
 *   poisson: 0.3,
 *   plane: "stress",
 *   fixed: { 40: [0, null], 41: [0, 0] },
 *   traction: { 20: [5, 0] },
 * });
 * const u = bar.solve();
 * assert.ok(Math.abs(u.get(4, 0) - 0.1) < 1e-13);
 * assert.ok(Math.abs(bar.stress(u).vonMises[0] - 5) < 1e-12);
 * ```
 */
export class Elasticity {
  readonly #domain: Domain;
  readonly #material: Material;
  readonly #density: Sampler | undefined;
  readonly #loads: Load[];
  readonly #unknowns: Unknowns;

  /** Poses the problem on the cells that have as many dimensions as the mesh. */
  constructor(mesh: Mesh, options: ElasticityOptions) {
    const caller = "Elasticity";
    checkOptions(caller, options, [
      "young",
      "poisson",
      "plane",
      "density",
      "bodyForce",
      "fixed",
      "traction",
      "pressure",
      "time",
    ]);
    const { plane, density, fixed = {}, time } = options;
    const domain = new Domain(caller, mesh);
    if (domain.ndim === 2) checkChoice(caller, "plane", plane, ["stress", "strain"]);
    else if (plane !== undefined) throw new ArgumentError(`${caller}: plane is given, but the mesh is solid`);
    const read = new CoefficientReader(caller, domain, time);
    const young = read.coefficient("young", options.young, POSITIVE);
    const poisson = read.coefficient("poisson", options.poisson, POISSON_RATIO);
    const supports = read.byTag("fixed", fixed, (name, value) => read.partialVector(name, value));
    this.#domain = domain;
    this.#material = new Material(young, poisson, domain.ndim, plane === "stress");
    this.#density = density === undefined ? undefined : read.coefficient("density", density, POSITIVE);
    this.#loads = readLoads(caller, domain, read, options);
    this.#unknowns = new Unknowns(caller, domain, domain.ndim, supports);
  }

  /** The stiffness matrix K, with a row for every unknown, fixed or not. */
  stiffness(): SparseMatrix {
    const material = this.#material;
    const domain = this.#domain;
    return integrateMatrix(
      "Elasticity.stiffness",
      domain,
      domain.ndim,
      (element, local) => material.addStiffness(element, local),
    );
  }

  /** The consistent mass matrix M. */
  mass(): SparseMatrix {
    if (!this.#density) throw new ArgumentError("Elasticity: the mass and the modes need the option density");
    return integrateMass("Elasticity.mass", this.#domain, this.#domain.ndim, this.#density);
  }

  /** The nodal forces f of the body force, tractions and pressures. */
  load(): Float64Array {
    return integrateLoads("Elasticity.load", this.#domain, this.#domain.ndim, this.#loads);
  }

  /**
   * The displacements, a row for each vertex, from K·u = f and the fixed values.
   *
   * @throws {SingularMatrixError} when a piece of the mesh is free to move or to rotate.
   */
  solve(options: SystemOptions = {}): Matrix {
    return this.#asRows(this.#unknowns.solve("Elasticity.solve", this, options));
  }

  /** The stresses that displacements cause, averaged over the cells that meet at each vertex. */
  stress(displacements: MatrixLike): Stress {
    const caller = "Elasticity.stress";
    const { vertexCount, ndim } = this.#domain;
    const u = asFiniteMatrix(caller, "displacements", displacements);
    if (u.rows !== vertexCount || u.cols !== ndim) {
      throw new DimensionError(`${caller}: displacements is ${shapeOf(u)}, but must be ${vertexCount}×${ndim}`);
    }
    const table = recoverAtVertices(
      caller,
      this.#domain,
      STRESS_COUNT,
      (element) => this.#material.stressAt(element, u.data),
    );
    const [xx, yy, zz, xy, yz, zx] = Array.from({ length: STRESS_COUNT }, (_, k) => table.column(k));
    const vonMises = xx.map((_, v) => {
      const fromNormal = Math.hypot(xx[v] - yy[v], yy[v] - zz[v], zz[v] - xx[v]) * Math.SQRT1_2;
      const fromShear = Math.hypot(xy[v], yz[v], zx[v]) * Math.sqrt(3);
      return Math.hypot(fromNormal, fromShear);
    });
    return { xx, yy, zz, xy, yz, zx, vonMises };
  }

  /** The lowest modes of free vibration. Each rigid motion that `fixed` allows is one, of frequency 0 but for rounding. */
  modes(count: number): VibrationModes {
    const { values, shapes } = this.#unknowns.modes("Elasticity.modes", this, count);
    return {
      frequencies: values.map((value) => Math.sqrt(value) / (2 * Math.PI)),
      shapes: shapes.map((shape) => this.#asRows(shape)),
    };
  }

  #asRows(unknowns: Float64Array): Matrix {
    return new Matrix(this.#domain.vertexCount, this.#domain.ndim, unknowns);
  }
}
