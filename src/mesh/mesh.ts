import {
  ArgumentError,
  badArgument,
  checkFits,
  checkFunction,
  checkInteger,
  checkOptions,
  DimensionError,
  type SavedObject,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { copyIntegers } from "./_integers.ts";
import { IntegralSum } from "./_integrals.ts";
import { loadMesh, saveMesh } from "./_json.ts";
import { type Cell, type CellInput, checkTag, copyTags, createCell, MAX_CELLS, MAX_TAG, MAX_VERTICES } from "./cell.ts";
import type { CellType } from "./cells/_layouts.ts";
import { asKind, cellKind } from "./cells/cell_kind.ts";
import type { QuadratureOptions } from "./cells/integration.ts";
import { type MeshSide, type SideKind, sidesOf, splitEdges } from "./topology.ts";

/** The options of the {@linkcode Mesh} constructor. */
export interface MeshOptions {
  /** A 32-bit tag for each vertex. Default: zeros. */
  vertexTags?: ArrayLike<number>;
}

/** The options of {@linkcode Mesh.integrate}. */
export interface IntegrateOptions extends QuadratureOptions {
  /** Integrates over the cells of this tag only. Default: over all cells of the highest dimension in the mesh. */
  tag?: number;
}

/**
 * Vertices in one to three dimensions and the cells between them, with tags. No method changes it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Mesh } from "@sauro/sci/mesh";
 * const mesh = new Mesh([[0, 0], [1, 0], [1, 1], [0, 1]], [
 *   { type: "tri3", vertices: [0, 1, 2], edgeTags: [10, 0, 0] },
 *   { type: "tri3", vertices: [0, 2, 3] },
 * ]);
 * assert.deepEqual([...mesh.boundary(10)], [0, 1]);
 * assert.deepEqual(mesh.internalEdges().map((edge) => edge.cells), [[0, 1]]);
 * ```
 */
export class Mesh {
  /** The number of coordinates of a vertex. */
  readonly ndim: number;
  /** A row of coordinates for each vertex. */
  readonly vertices: Matrix;
  /** A tag for each vertex. */
  readonly vertexTags: Int32Array;
  /** The cells. */
  readonly cells: readonly Cell[];

  /** A mesh of copies of these vertices and cells. */
  constructor(vertices: MatrixLike, cells: readonly CellInput[], options: MeshOptions = {}) {
    const table = asFiniteMatrix("Mesh", "vertices", vertices), { rows, cols } = table;
    if (rows === 0 || cols < 1 || cols > 3) {
      throw new DimensionError(`Mesh: vertices is ${shapeOf(table)}, but must have rows of 1 to 3 coordinates`);
    }
    if (!Array.isArray(cells)) throw badArgument("Mesh", "cells", "an array", cells);
    checkFits("Mesh", "the list of vertices", rows, MAX_VERTICES);
    checkFits("Mesh", "the list of cells", cells.length, MAX_CELLS);
    checkOptions("Mesh", options, ["vertexTags"]);
    this.ndim = cols;
    // Adding zero turns −0, which JSON cannot hold, into 0.
    this.vertices = new Matrix(rows, cols, table.data.map((x) => x + 0));
    this.vertexTags = new Int32Array(rows);
    if (options.vertexTags !== undefined) {
      this.vertexTags.set(copyTags("Mesh", "vertexTags", options.vertexTags, rows));
    }
    this.cells = Object.freeze(Array.from(cells, (cell, i) => createCell(`Mesh: cell ${i}`, cell, rows, cols)));
  }

  /**
   * Opens what `toJSON` gave, or a mesh in Gosl's layout, as an object or as text.
   *
   * @throws {ParseError} naming the field that is wrong.
   */
  static fromJSON(source: string | object): Mesh {
    const { vertices, cells, vertexTags } = loadMesh("Mesh.fromJSON", source);
    return new Mesh(vertices, cells, { vertexTags });
  }

  /** The saved form, `{ format, type, verts, cells }`. */
  toJSON(): SavedObject {
    return saveMesh(this.vertices.toArray(), this.vertexTags, this.cells);
  }

  /** The corners of the box around the vertices. */
  limits(): { xmin: Float64Array; xmax: Float64Array } {
    return { xmin: this.vertices.min(0), xmax: this.vertices.max(0) };
  }

  /** The coordinates of a cell's nodes, a row for each. */
  cellCoordinates(cell: number): Matrix {
    checkInteger("Mesh.cellCoordinates", "cell", cell, 0, this.cells.length - 1);
    const { ndim, vertices: { data } } = this, { vertices } = this.cells[cell];
    const coordinates = new Matrix(vertices.length, ndim);
    vertices.forEach((vertex, n) => coordinates.data.set(data.subarray(vertex * ndim, (vertex + 1) * ndim), n * ndim));
    return coordinates;
  }

  /** The vertices of a tag, ascending. */
  verticesWithTag(tag: number): Int32Array {
    checkTag("Mesh.verticesWithTag", "tag", tag);
    const { vertexTags } = this;
    const found: number[] = [];
    for (let vertex = 0; vertex < vertexTags.length; vertex++) if (vertexTags[vertex] === tag) found.push(vertex);
    return Int32Array.from(found);
  }

  /** The cells of a tag, ascending. */
  cellsWithTag(tag: number): Int32Array {
    checkTag("Mesh.cellsWithTag", "tag", tag);
    return this.#cellsWhere((cell) => cell.tag === tag);
  }

  /** The cells of a type, ascending. */
  cellsOfType(type: CellType): Int32Array {
    asKind("Mesh.cellsOfType", "type", type);
    return this.#cellsWhere((cell) => cell.type === type);
  }

  /** The cells of a partition, ascending. */
  cellsInPart(part: number): Int32Array {
    checkInteger("Mesh.cellsInPart", "part", part);
    return this.#cellsWhere((cell) => cell.part === part);
  }

  #cellsWhere(test: (cell: Cell) => boolean): Int32Array {
    return Int32Array.from(this.cells.keys()).filter((i) => !this.cells[i].disabled && test(this.cells[i]));
  }

  /** Every edge, once. */
  edges(): MeshSide[] {
    return sidesOf(this.cells, "edges");
  }

  /** The edges that belong to one surface cell only, or lie in a boundary face of a solid. */
  boundaryEdges(): MeshSide[] {
    return splitEdges(this.cells).boundary;
  }

  /** The edges that are not on the boundary. */
  internalEdges(): MeshSide[] {
    return splitEdges(this.cells).internal;
  }

  /** Every face of the solid cells, once. */
  faces(): MeshSide[] {
    return sidesOf(this.cells, "faces");
  }

  /** The faces that belong to one cell only. */
  boundaryFaces(): MeshSide[] {
    return this.faces().filter((face) => face.cells.length === 1);
  }

  /** The edges of a tag, each with the cells that give it that tag. There are none of tag 0. */
  edgesWithTag(tag: number): MeshSide[] {
    return this.#tagged("Mesh.edgesWithTag", "edges", tag);
  }

  /** The faces of a tag, each with the cells that give it that tag. There are none of tag 0. */
  facesWithTag(tag: number): MeshSide[] {
    return this.#tagged("Mesh.facesWithTag", "faces", tag);
  }

  #tagged(caller: string, kind: SideKind, tag: number): MeshSide[] {
    checkTag(caller, "tag", tag);
    return tag === 0 ? [] : sidesOf(this.cells, kind, tag);
  }

  /** The vertices on the edges and faces of a tag, ascending. */
  boundary(tag: number): Int32Array {
    const sides = [...this.#tagged("Mesh.boundary", "edges", tag), ...this.#tagged("Mesh.boundary", "faces", tag)];
    return Int32Array.from(new Set(sides.flatMap((side) => side.vertices))).sort();
  }

  /** A copy in which cell i belongs to partition `parts[i]`. */
  withParts(parts: ArrayLike<number>): Mesh {
    const labels = copyIntegers("Mesh.withParts", "parts", parts, new Int32Array(this.cells.length), 0, MAX_TAG);
    const cells = this.cells.map((cell, i) => ({ ...cell, part: labels[i] }));
    return new Mesh(this.vertices, cells, { vertexTags: this.vertexTags });
  }

  /**
   * The integral of `f`, which is given a position and the number of the cell that it lies in.
   *
   * @throws {ArgumentError} naming a cell that is degenerate or inverted, or when no cell has the tag.
   */
  integrate(f: (x: Float64Array, cell: number) => number, options: IntegrateOptions = {}): number {
    const caller = "Mesh.integrate";
    checkFunction(caller, "f", f);
    checkOptions(caller, options, ["tag", "rule", "degree"]);
    const { tag } = options;
    if (tag !== undefined) checkTag(caller, "tag", tag);
    const chosen = this.#cellsWhere((cell) => tag === undefined || cell.tag === tag);
    if (tag !== undefined && chosen.length === 0) throw new ArgumentError(`${caller}: no cell has the tag ${tag}`);
    // Lengths do not add to areas, so a rod along the edge of a plate is left out.
    const ndim = chosen.reduce((most, i) => Math.max(most, cellKind(this.cells[i].type).ndim), 0);
    const sum = new IntegralSum(caller, this.vertices, options);
    for (const i of chosen) {
      const { type, vertices } = this.cells[i];
      if (cellKind(type).ndim === ndim) sum.add(i, type, vertices, (x) => f(x, i));
    }
    return sum.total;
  }

  /**
   * The integral of `f` over the edges of a tag in a plane mesh, or over the faces of a tag in a solid one. `f` is
   * given a position and the unit normal that points out of the side's first cell.
   *
   * @throws {ArgumentError} when no such side has the tag, or one is degenerate.
   */
  integrateBoundary(
    tag: number,
    f: (x: Float64Array, normal: Float64Array) => number,
    options: QuadratureOptions = {},
  ): number {
    const caller = "Mesh.integrateBoundary", { ndim } = this, kind = ndim === 3 ? "faces" : "edges";
    checkFunction(caller, "f", f);
    checkOptions(caller, options, ["rule", "degree"]);
    if (ndim === 1) throw new DimensionError(`${caller}: the mesh has 1 dimension, but must have 2 or 3`);
    const sides = this.#tagged(caller, kind, tag), sum = new IntegralSum(caller, this.vertices, options);
    if (sides.length === 0) throw new ArgumentError(`${caller}: no ${kind} have the tag ${tag}`);
    for (const { cells, type, vertices } of sides) {
      sum.add(cells[0], type, vertices, (x, { normal }) => {
        const length = Math.hypot(normal[0], normal[1], normal[2]);
        return f(x, x.map((_, i) => normal[i] / length));
      });
    }
    return sum.total;
  }
}

/** Requires a mesh. */
export function checkMesh(caller: string, mesh: Mesh): void {
  if (!(mesh instanceof Mesh)) throw badArgument(caller, "mesh", "a Mesh", mesh);
}
