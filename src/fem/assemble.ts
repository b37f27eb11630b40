import {
  allocate,
  ArgumentError,
  asFiniteVector,
  checkFunction,
  checkInteger,
  checkLength,
  checkOptions,
  DimensionError,
} from "../core/mod.ts";
import { asFiniteMatrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { type IntegrationPoint, integrationPoints, type Mesh, type QuadratureOptions } from "../mesh/mod.ts";
import type { SparseMatrix } from "../sparse/mod.ts";
import { type Block, Domain } from "./_domain.ts";
import { MatrixSum } from "./_matrix_sum.ts";
import { sidesWithTag } from "./_tags.ts";

/** The options of {@linkcode assembleMatrix} and {@linkcode assembleVector}. */
export interface AssembleOptions extends QuadratureOptions {
  /** The unknowns at each vertex, from 1 (the default) to 32. Component i of vertex v is the unknown v·components + i. */
  components?: number;
  /** Assembles over the edges (2D) or faces (3D) of this tag, instead of the cells. */
  boundary?: number;
}

const MAX_COMPONENTS = 32;

function prepare(
  caller: string,
  mesh: Mesh,
  element: unknown,
  options: AssembleOptions,
): { blocks: Block[]; components: number } {
  const domain = new Domain(caller, mesh);
  checkFunction(caller, "element", element);
  checkOptions(caller, options, ["components", "boundary", "rule", "degree"]);
  const { components = 1, boundary } = options;
  checkInteger(caller, "components", components, 1, MAX_COMPONENTS);
  if (boundary === undefined) return { blocks: domain.blocks, components };
  checkInteger(caller, "boundary", boundary, -(2 ** 31), 2 ** 31 - 1);
  return { blocks: sidesWithTag(caller, "boundary", domain, boundary), components };
}

function* membersOf(
  caller: string,
  mesh: Mesh,
  blocks: Block[],
  { rule, degree }: QuadratureOptions,
): Generator<{ cell: number; vertices: Int32Array; points: IntegrationPoint[] }> {
  for (const block of blocks) {
    for (const [member, cell] of block.cells.entries()) {
      const vertices = block.vertices.subarray(member * block.nodeCount, (member + 1) * block.nodeCount);
      const coordinates = Array.from(vertices, (vertex) => mesh.vertices.row(vertex));
      let points: IntegrationPoint[];
      try {
        points = integrationPoints(block.type, coordinates, { rule, degree });
      } catch (cause) {
        if (!(cause instanceof ArgumentError)) throw cause;
        throw new ArgumentError(`${caller}: at cell ${cell}: ${cause.message}`, { cause });
      }
      yield { cell, vertices, points };
    }
  }
}

/**
 * The sum of the matrices that `element` gives for each cell, from its quadrature points and its number in the mesh.
 * They have a row and a column for each component of each node, with the components fastest.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { assembleMatrix } from "@sauro/sci/fem";
 * import { Matrix } from "@sauro/sci/linalg";
 * import { genQuadRegionHL } from "@sauro/sci/mesh";
 * // Convection along x: ∫Nᵢ·∂Nⱼ/∂x.
 * const convection = assembleMatrix(genQuadRegionHL("qua4", 1, 1, 0, 1, 0, 1), (points) =>
 *   new Matrix(4, 4).map((_, i, j) =>
 *     points.reduce((sum, p) => sum + p.weight * p.shapeFunctions[i] * p.gradients.get(j, 0), 0)
 *   ));
 * assert.ok(Math.abs(convection.get(0, 1) - 1 / 6) < 1e-15);
 * ```
 */
export function assembleMatrix(
  mesh: Mesh,
  element: (points: IntegrationPoint[], cell: number) => MatrixLike,
  options: AssembleOptions = {},
): SparseMatrix {
  const caller = "assembleMatrix";
  const { blocks, components } = prepare(caller, mesh, element, options);
  const sum = new MatrixSum(caller, mesh.vertices.rows, blocks, components);
  for (const { cell, vertices, points } of membersOf(caller, mesh, blocks, options)) {
    const name = `the matrix of cell ${cell}`;
    const local = asFiniteMatrix(caller, name, element(points, cell));
    const order = vertices.length * components;
    if (local.rows !== order || local.cols !== order) {
      throw new DimensionError(`${caller}: ${name} is ${shapeOf(local)}, but must be ${order}×${order}`);
    }
    sum.add(vertices, local.data);
  }
  return sum.toMatrix();
}

/** Like {@linkcode assembleMatrix}, for a right-hand side. */
export function assembleVector(
  mesh: Mesh,
  element: (points: IntegrationPoint[], cell: number) => ArrayLike<number>,
  options: AssembleOptions = {},
): Float64Array {
  const caller = "assembleVector";
  const { blocks, components } = prepare(caller, mesh, element, options);
  const sum = allocate(caller, mesh.vertices.rows * components);
  for (const { cell, vertices, points } of membersOf(caller, mesh, blocks, options)) {
    const name = `the vector of cell ${cell}`;
    const local = asFiniteVector(caller, name, element(points, cell));
    checkLength(caller, name, local, vertices.length * components);
    vertices.forEach((vertex, node) => {
      for (let i = 0; i < components; i++) sum[vertex * components + i] += local[node * components + i];
    });
  }
  return sum;
}
