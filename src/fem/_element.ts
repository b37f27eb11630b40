import { ArgumentError } from "../core/mod.ts";
import { cellKind, quadratureOfDegree } from "../mesh/mod.ts";
import type { Block, Domain } from "./_domain.ts";

/** A point of a quadrature rule on the reference cell, with the shape functions there. */
export interface ReferencePoint {
  weight: number;
  shapeFunctions: Float64Array;
  gradients: Float64Array;
}

/** A cell whose tangents span less than this fraction of the product of their lengths is flat to working precision. */
const FLATNESS = 8 * Number.EPSILON;

/**
 * A cursor over the quadrature points of a block of cells or sides. It gives what `integrationPoints` does, but in
 * arrays that it reuses, since allocating them would take far longer than the arithmetic.
 */
export class Element {
  readonly nodeCount: number;
  /** The rule, which is exact to twice the cell's degree. */
  readonly points: ReferencePoint[];
  /** The vertices of the selected member of the block. */
  readonly vertices: Int32Array;
  tag = 0;
  /** The weight of the current point, times the Jacobian determinant. */
  weight = NaN;
  shapeFunctions: Float64Array;
  /** In a cell, the gradient in space of each shape function, padded to three numbers. */
  readonly gradients: Float64Array;
  /** On a side, the outward unit normal. */
  readonly normal: Float64Array = new Float64Array(3);

  readonly #caller: string;
  readonly #block: Block;
  readonly #coordinates: Float64Array;
  readonly #ndim: number;
  readonly #axes: number;
  /** The nodes relative to the first, which keeps the digits of a distant cell. Three numbers each. */
  readonly #offsets: Float64Array;
  /** ∂x/∂r for each reference axis. Those that a cell lacks are the z axis. */
  readonly #tangents = Float64Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1);
  /** The cross product of the other two tangents, for each axis. */
  readonly #cofactors = new Float64Array(9);
  readonly #position: Float64Array;
  /** Whether the Jacobian is the same at every point. */
  readonly #isAffine: boolean;
  #member = 0;
  /** The ratio of length, area or volume at the last point of this member; NaN before its first. */
  #measure = NaN;

  constructor(caller: string, domain: Domain, block: Block) {
    const kind = cellKind(block.type);
    this.#caller = caller;
    this.#block = block;
    this.#coordinates = domain.mesh.vertices.data;
    this.#ndim = domain.ndim;
    this.#axes = kind.ndim;
    this.#offsets = new Float64Array(3 * block.nodeCount);
    this.#position = new Float64Array(domain.ndim);
    this.#isAffine = block.nodeCount === kind.ndim + 1;
    this.nodeCount = block.nodeCount;
    this.vertices = new Int32Array(block.nodeCount);
    this.gradients = new Float64Array(3 * block.nodeCount);
    this.points = quadratureOfDegree(kind.shape, 2 * kind.degree).points.toArray().map((row) => ({
      weight: row[3],
      shapeFunctions: kind.shapeFunctions(row),
      gradients: kind.shapeGradients(row).data,
    }));
    this.shapeFunctions = this.points[0].shapeFunctions;
  }

  /** Moves to a member of the block. */
  select(member: number): void {
    const { nodeCount, vertices } = this;
    const ndim = this.#ndim;
    const coordinates = this.#coordinates;
    this.#member = member;
    this.#measure = NaN;
    this.tag = this.#block.tags[member];
    for (let n = 0; n < nodeCount; n++) {
      vertices[n] = this.#block.vertices[member * nodeCount + n];
      for (let i = 0; i < ndim; i++) {
        this.#offsets[3 * n + i] = coordinates[vertices[n] * ndim + i] - coordinates[vertices[0] * ndim + i];
      }
    }
  }

  /** Moves to one of the `points` of the selected member. */
  visit(point: ReferencePoint): void {
    this.shapeFunctions = point.shapeFunctions;
    if (!this.#isAffine || Number.isNaN(this.#measure)) {
      this.#setTangents(point.gradients);
      if (this.#axes === this.#ndim) this.#mapCell(point.gradients);
      else this.#mapSide();
    }
    this.weight = point.weight * this.#measure;
  }

  /** The current point in space. */
  position(): Float64Array {
    const x = this.#position;
    for (let i = 0; i < x.length; i++) {
      let offset = 0;
      for (let n = 1; n < this.nodeCount; n++) offset += this.shapeFunctions[n] * this.#offsets[3 * n + i];
      x[i] = this.#coordinates[this.vertices[0] * x.length + i] + offset;
    }
    return x;
  }

  #setTangents(reference: Float64Array): void {
    const axes = this.#axes;
    const offsets = this.#offsets;
    for (let d = 0; d < axes; d++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let n = 1; n < this.nodeCount; n++) {
        const slope = reference[n * axes + d];
        x += slope * offsets[3 * n];
        y += slope * offsets[3 * n + 1];
        z += slope * offsets[3 * n + 2];
      }
      this.#tangents[3 * d] = x;
      this.#tangents[3 * d + 1] = y;
      this.#tangents[3 * d + 2] = z;
    }
  }

  #mapSide(): void {
    const { normal } = this;
    cross(this.#tangents, 0, 3, normal, 0);
    const measure = Math.hypot(normal[0], normal[1], normal[2]);
    // A side that has collapsed to a point or a line carries nothing.
    for (let i = 0; i < 3; i++) normal[i] /= measure || 1;
    this.#measure = measure;
  }

  #mapCell(reference: Float64Array): void {
    const { gradients } = this;
    const axes = this.#axes;
    const t = this.#tangents;
    const cofactors = this.#cofactors;
    let noise = FLATNESS;
    for (let d = 0; d < axes; d++) {
      cross(t, 3 * ((d + 1) % 3), 3 * ((d + 2) % 3), cofactors, 3 * d);
      noise *= Math.abs(t[3 * d]) + Math.abs(t[3 * d + 1]) + Math.abs(t[3 * d + 2]);
    }
    const determinant = t[0] * cofactors[0] + t[1] * cofactors[1] + t[2] * cofactors[2];
    if (!(determinant > noise)) throw this.#badCell(determinant < -noise);
    this.#measure = determinant;

    const inverse = 1 / determinant;
    for (let n = 0; n < this.nodeCount; n++) {
      for (let i = 0; i < axes; i++) {
        let sum = 0;
        for (let d = 0; d < axes; d++) sum += reference[n * axes + d] * cofactors[3 * d + i];
        gradients[3 * n + i] = sum * inverse;
      }
    }
  }

  #badCell(inverted: boolean): ArgumentError {
    const fault = inverted ? "inverted or folded; corners must run anticlockwise" : "degenerate";
    return new ArgumentError(`${this.#caller}: cell ${this.#block.cells[this.#member]} is ${fault}`);
  }
}

/** Writes the cross product of the vectors that start at `a` and `b`. */
function cross(vectors: Float64Array, a: number, b: number, out: Float64Array, start: number): void {
  out[start] = vectors[a + 1] * vectors[b + 2] - vectors[a + 2] * vectors[b + 1];
  out[start + 1] = vectors[a + 2] * vectors[b] - vectors[a] * vectors[b + 2];
  out[start + 2] = vectors[a] * vectors[b + 1] - vectors[a + 1] * vectors[b];
}
