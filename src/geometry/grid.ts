import { ArgumentError, asVector, badArgument, between, checkInteger, checkLength, checkNumber } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { blockIndices, product } from "./_control_net.ts";
import { asCoordinates, asLimits, dot, type Limits, limitsOfRows, norm, tabulate } from "./_coordinates.ts";
import {
  asAscending,
  asAxes,
  checkNodeCount,
  type GridAxis,
  GridNodes,
  mappedNodes,
  nurbsMap,
  rectangularNodes,
} from "./_grid_nodes.ts";
import { type RecordLayout, recordLayout } from "./_metric_record.ts";
import { Metrics } from "./metrics.ts";
import { Nurbs } from "./nurbs.ts";
import { Transfinite } from "./transfinite.ts";

/** The tag of each side in 2D and of each face in 3D: the least and the greatest r, then s, then t. */
const EDGE_TAGS = [10, 11, 20, 21], FACE_TAGS = [100, 101, 200, 201, 300, 301];

/**
 * A structured grid in 2D or 3D, rectangular or curvilinear, with the {@linkcode Metrics} of every node. A node is
 * named by its indices (m, n, p) along the reference directions, with p = 0 in 2D, or by the number m + n·n₀ + p·n₀·n₁.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { factoryTfinite, Grid } from "@sauro/sci/geometry";
 * const grid = Grid.fromTransfinite(factoryTfinite.surf2dQuarterRing(1, 3), [3, 5]);
 * assert.deepEqual([...grid.boundary(11)], [2, 5, 8, 11, 14]); // the outer arc
 * assert.deepEqual([...grid.node(2)], [3, 0]);
 * ```
 */
export class Grid {
  /** The number of dimensions: 2 or 3. */
  readonly ndim: number;
  /** The number of nodes. */
  readonly size: number;
  readonly #nodes: GridNodes;
  readonly #counts: number[];
  readonly #layout: RecordLayout;
  #limits: Limits | undefined;

  private constructor(nodes: unknown) {
    if (!(nodes instanceof GridNodes)) {
      throw new ArgumentError("Grid: use Grid.fromBox, Grid.fromCoordinates, Grid.fromTransfinite or Grid.fromNurbs");
    }
    this.#nodes = nodes;
    this.ndim = nodes.axes.length;
    this.#counts = tabulate(3, (d) => nodes.axes[d]?.length ?? 1);
    this.size = product(this.#counts);
    this.#layout = recordLayout(this.ndim);
  }

  /**
   * A rectangular grid from xmin to xmax. Each axis is a number of evenly spaced nodes, or their reference coordinates.
   */
  static fromBox(xmin: ArrayLike<number>, xmax: ArrayLike<number>, axes: ArrayLike<GridAxis>): Grid {
    const caller = "Grid.fromBox", { xmin: low, xmax: high } = asLimits(caller, xmin, xmax);
    const reference = asAxes(caller, axes, low.length);
    const coordinates = reference.map((axis, d) => axis.map((r) => between(low[d], high[d], (1 + r) / 2)));
    return new Grid(rectangularNodes(caller, reference, coordinates, high.map((end, d) => (end - low[d]) / 2)));
  }

  /** A rectangular grid on ascending physical coordinates, whose ends have the reference coordinates ±1. */
  static fromCoordinates(x: ArrayLike<number>, y: ArrayLike<number>, z?: ArrayLike<number>): Grid {
    const caller = "Grid.fromCoordinates";
    const coordinates = (z === undefined ? [x, y] : [x, y, z]).map((axis, d) => asAscending(caller, "xyz"[d], axis));
    checkNodeCount(caller, coordinates.map((axis) => axis.length));
    const halfLengths = coordinates.map((axis) => (axis[axis.length - 1] - axis[0]) / 2);
    const reference = coordinates.map((axis, d) => axis.map((value) => (value - axis[0]) / halfLengths[d] - 1));
    return new Grid(rectangularNodes(caller, reference, coordinates, halfLengths));
  }

  /**
   * The grid that a transfinite map makes of the reference axes.
   *
   * @throws {ArgumentError} when the map is degenerate at a node, or folds over.
   */
  static fromTransfinite(map: Transfinite, axes: ArrayLike<GridAxis>): Grid {
    const caller = "Grid.fromTransfinite";
    if (!(map instanceof Transfinite)) throw badArgument(caller, "map", "a Transfinite", map);
    return new Grid(mappedNodes(caller, asAxes(caller, axes, map.ndim), (u) => map.pointAndDerivs(u)));
  }

  /**
   * The grid on a NURBS solid, or on a surface that is parallel to the x-y plane. Derivatives are with respect to the
   * reference coordinates, not the knot values.
   *
   * @throws {ArgumentError} when the map is degenerate at a node, or folds over.
   */
  static fromNurbs(nurbs: Nurbs, axes: ArrayLike<GridAxis>): Grid {
    const caller = "Grid.fromNurbs";
    if (!(nurbs instanceof Nurbs)) throw badArgument(caller, "nurbs", "a Nurbs", nurbs);
    const map = nurbsMap(caller, nurbs);
    return new Grid(mappedNodes(caller, asAxes(caller, axes, nurbs.gnd), map));
  }

  /** The number of nodes along a direction. A 2D grid has one along direction 2. */
  npts(dim: number): number {
    checkInteger("Grid.npts", "dim", dim, 0, 2);
    return this.#counts[dim];
  }

  /** The least reference coordinate along a direction. */
  umin(dim: number): number {
    return this.#nodes.axes[this.#direction("Grid.umin", "dim", dim)][0];
  }

  /** The greatest reference coordinate along a direction. */
  umax(dim: number): number {
    return this.#nodes.axes[this.#direction("Grid.umax", "dim", dim)][this.#counts[dim] - 1];
  }

  /** The least physical coordinate of any node along an axis. */
  xmin(dim: number): number {
    return this.#box().xmin[this.#direction("Grid.xmin", "dim", dim)];
  }

  /** The greatest physical coordinate of any node along an axis. */
  xmax(dim: number): number {
    return this.#box().xmax[this.#direction("Grid.xmax", "dim", dim)];
  }

  /** The extent of the grid along an axis. */
  xlen(dim: number): number {
    return this.xmax(this.#direction("Grid.xlen", "dim", dim)) - this.xmin(dim);
  }

  /** The number of node (m, n, p). */
  indexMNPtoI(m: number, n: number, p: number = 0): number {
    return this.#index("Grid.indexMNPtoI", m, n, p);
  }

  /** The indices of a node, from its number. */
  indexItoMNP(index: number): { m: number; n: number; p: number } {
    checkInteger("Grid.indexItoMNP", "index", index, 0, this.size - 1);
    const [n0, n1] = this.#counts;
    return { m: index % n0, n: Math.floor(index / n0) % n1, p: Math.floor(index / (n0 * n1)) };
  }

  /** The physical coordinates of a node, from its number. */
  node(index: number): Float64Array {
    checkInteger("Grid.node", "index", index, 0, this.size - 1);
    return this.#nodes.positions.slice(index * this.ndim, (index + 1) * this.ndim);
  }

  /** Moves a node, as to draw a deformed grid. The metrics remain those of the original mapping. */
  setNode(index: number, x: ArrayLike<number>): void {
    checkInteger("Grid.setNode", "index", index, 0, this.size - 1);
    this.#nodes.positions.set(asCoordinates("Grid.setNode", "x", x, this.ndim), index * this.ndim);
    this.#limits = undefined;
  }

  /** The physical coordinates of every node, one to a row. */
  nodes(): Matrix {
    return new Matrix(this.size, this.ndim, this.#nodes.positions.slice());
  }

  /** The reference coordinates of a node. */
  u(m: number, n: number, p: number = 0): Float64Array {
    this.#index("Grid.u", m, n, p);
    return Float64Array.from(this.#nodes.axes, (axis, d) => axis[[m, n, p][d]]);
  }

  /** The physical coordinates of a node. */
  x(m: number, n: number, p: number = 0): Float64Array {
    return this.node(this.#index("Grid.x", m, n, p));
  }

  /** All the metrics of a node. */
  metrics(m: number, n: number, p: number = 0): Metrics {
    const { ndim } = this, start = this.#record("Grid.metrics", m, n, p) + this.#layout.gammaS;
    const first = tabulate(ndim, (k) => this.covarBasis(m, n, p, k));
    // ∂²x/∂uⁱ∂uʲ = Σ Γᵏᵢⱼ gₖ
    const bend = (i: number, j: number): Float64Array => {
      const gammas = tabulate(ndim, (k) => this.#nodes.records[start + (k * ndim + i) * ndim + j]);
      return new Float64Array(ndim).map((_, c) => dot(gammas, first.map((g) => g[c])));
    };
    const second = this.#nodes.homogeneous ? undefined : tabulate(ndim, (i) => tabulate(ndim, (j) => bend(i, j)));
    return new Metrics(this.u(m, n, p), { x: this.x(m, n, p), first, second });
  }

  /** The covariant basis vector gₖ = ∂x/∂uᵏ at a node. */
  covarBasis(m: number, n: number, p: number, k: number): Float64Array {
    return this.#vector("Grid.covarBasis", this.#layout.covarBasis, m, n, p, k);
  }

  /** The contravariant basis vector gᵏ = ∇uᵏ at a node. */
  contraBasis(m: number, n: number, p: number, k: number): Float64Array {
    return this.#vector("Grid.contraBasis", this.#layout.contraBasis, m, n, p, k);
  }

  /** The matrix gᵢⱼ = gᵢ·gⱼ at a node. */
  covarMatrix(m: number, n: number, p: number = 0): Matrix {
    return this.#matrix(this.#record("Grid.covarMatrix", m, n, p) + this.#layout.covarMatrix);
  }

  /** The matrix gⁱʲ = gⁱ·gʲ at a node. */
  contraMatrix(m: number, n: number, p: number = 0): Matrix {
    return this.#matrix(this.#record("Grid.contraMatrix", m, n, p) + this.#layout.contraMatrix);
  }

  /** The determinant of gᵢⱼ at a node: the square of the Jacobian. */
  detCovarMatrix(m: number, n: number, p: number = 0): number {
    return this.#nodes.records[this.#record("Grid.detCovarMatrix", m, n, p) + this.#layout.jacobian] ** 2;
  }

  /** The Christoffel symbol of the second kind Γᵏᵢⱼ at a node. */
  gammaS(m: number, n: number, p: number, k: number, i: number, j: number): number {
    const caller = "Grid.gammaS", start = this.#record(caller, m, n, p) + this.#layout.gammaS;
    const row = this.#direction(caller, "k", k) * this.ndim + this.#direction(caller, "i", i);
    return this.#nodes.records[start + row * this.ndim + this.#direction(caller, "j", j)];
  }

  /** The coefficient Lᵏ = Σ Γᵏᵢⱼ gⁱʲ = −∇²uᵏ at a node. */
  lcoeff(m: number, n: number, p: number, k: number): number {
    const start = this.#record("Grid.lcoeff", m, n, p) + this.#layout.lcoeff;
    return this.#nodes.records[start + this.#direction("Grid.lcoeff", "k", k)];
  }

  /** The nodes on side 0 to 3 of a 2D grid: r-min, r-max, s-min, s-max. A 3D grid has none. */
  edge(index: number): Int32Array {
    checkInteger("Grid.edge", "index", index, 0, 3);
    return this.boundary(EDGE_TAGS[index]);
  }

  /** The nodes on face 0 to 5 of a 3D grid: r-min, r-max, s-min, s-max, t-min, t-max. A 2D grid has none. */
  face(index: number): Int32Array {
    checkInteger("Grid.face", "index", index, 0, 5);
    return this.boundary(FACE_TAGS[index]);
  }

  /**
   * The tags of the sides, in the order of `edge` or `face`: 10, 11, 20, 21 in 2D, and 100, 101, 200, 201, 300, 301 in
   * 3D.
   */
  get tags(): number[] {
    return [...this.ndim === 2 ? EDGE_TAGS : FACE_TAGS];
  }

  /** The nodes, ascending, on the side with one of the {@linkcode Grid.tags}. Any other tag has none. */
  boundary(tag: number): Int32Array {
    checkNumber("Grid.boundary", "tag", tag);
    const side = this.tags.indexOf(tag);
    if (side < 0) return new Int32Array(0);
    const runs = this.#counts.map((length, direction) =>
      direction === side >> 1
        ? { direction, start: (side & 1) * (length - 1), length: 1 }
        : { direction, start: 0, length }
    );
    return blockIndices(this.#counts, runs);
  }

  /** The outward unit normal of the side with that tag, at one of its nodes. */
  unitNormal(tag: number, index: number): Float64Array {
    const caller = "Grid.unitNormal", side = this.tags.indexOf(tag), k = side >> 1;
    if (side < 0) throw badArgument(caller, "tag", `one of ${this.tags.join(", ")}`, tag);
    checkInteger(caller, "index", index, 0, this.size - 1);
    const { m, n, p } = this.indexItoMNP(index);
    if ([m, n, p][k] !== (side & 1) * (this.#counts[k] - 1)) {
      throw new ArgumentError(`${caller}: node ${index} is not on the side with tag ${tag}`);
    }
    const gradient = this.contraBasis(m, n, p, k), length = side & 1 ? norm(gradient) : -norm(gradient);
    return gradient.map((value) => value / length + 0);
  }

  /** The coordinates of a 2D grid as matrices with node (m, n) in row n, column m. */
  meshgrid2d(): { x: Matrix; y: Matrix } {
    const nodes = this.nodes(), [x, y] = tabulate(2, (d) => this.#layers("Grid.meshgrid2d", 2, nodes.column(d))[0]);
    return { x, y };
  }

  /** The coordinates of a 3D grid, with node (m, n, p) in row n, column m of matrix p. */
  meshgrid3d(): { x: Matrix[]; y: Matrix[]; z: Matrix[] } {
    const nodes = this.nodes(), [x, y, z] = tabulate(3, (d) => this.#layers("Grid.meshgrid3d", 3, nodes.column(d)));
    return { x, y, z };
  }

  /** A value for each node, laid out as by {@linkcode Grid.meshgrid2d}. */
  mapMeshgrid2d(values: ArrayLike<number>): Matrix {
    return this.#layers("Grid.mapMeshgrid2d", 2, values)[0];
  }

  /** A value for each node, laid out as by {@linkcode Grid.meshgrid3d}. */
  mapMeshgrid3d(values: ArrayLike<number>): Matrix[] {
    return this.#layers("Grid.mapMeshgrid3d", 3, values);
  }

  #layers(caller: string, ndim: number, values: ArrayLike<number>): Matrix[] {
    if (ndim !== this.ndim) throw new ArgumentError(`${caller}: the grid must be ${ndim}D, but is ${this.ndim}D`);
    const vector = asVector(caller, "values", values), [n0, n1, n2] = this.#counts;
    checkLength(caller, "values", vector, this.size);
    return tabulate(n2, (p) => new Matrix(n1, n0, vector.slice(p * n0 * n1, (p + 1) * n0 * n1)));
  }

  #box(): Limits {
    return this.#limits ??= limitsOfRows(this.#nodes.positions, this.ndim);
  }

  #direction(caller: string, name: string, value: number): number {
    checkInteger(caller, name, value, 0, this.ndim - 1);
    return value;
  }

  #index(caller: string, m: number, n: number, p: number): number {
    const [n0, n1, n2] = this.#counts;
    checkInteger(caller, "m", m, 0, n0 - 1);
    checkInteger(caller, "n", n, 0, n1 - 1);
    checkInteger(caller, "p", p, 0, n2 - 1);
    return m + n0 * (n + n1 * p);
  }

  #record(caller: string, m: number, n: number, p: number): number {
    return this.#index(caller, m, n, p) * (this.#nodes.homogeneous ? 0 : this.#layout.size);
  }

  #vector(caller: string, offset: number, m: number, n: number, p: number, k: number): Float64Array {
    const start = this.#record(caller, m, n, p) + offset + this.#direction(caller, "k", k) * this.ndim;
    return this.#nodes.records.slice(start, start + this.ndim);
  }

  #matrix(start: number): Matrix {
    return new Matrix(this.ndim, this.ndim, this.#nodes.records.slice(start, start + this.ndim ** 2));
  }
}
