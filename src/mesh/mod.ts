/**
 * Finite-element meshes: cell kinds with shape functions and quadrature, structured generators, Delaunay triangulation,
 * graph partitioning, and JSON, Gmsh and VTK files.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { genRing2d } from "@sauro/sci/mesh";
 * const ring = genRing2d("qua17", 1, 32, 1, 2, 2 * Math.PI);
 * assert.ok(Math.abs(ring.integrate(() => 1) - 3 * Math.PI) < 1e-7);
 * ```
 *
 * @module
 */
export type { VtkField, VtkOptions } from "../vtk_writer/mod.ts";
export type { Cell, CellInput } from "./cell.ts";
export type { CellShape, CellType, QuadType } from "./cells/_layouts.ts";
export { CELL_TYPES, type CellKind, cellKind } from "./cells/cell_kind.ts";
export {
  integrateCell,
  type IntegrationPoint,
  integrationPoints,
  type QuadratureOptions,
} from "./cells/integration.ts";
export { quadratureNames, quadratureOfDegree, type QuadratureRule, quadratureRule } from "./cells/quadrature.ts";
export { genQuadRegion, genQuadRegionHL, genRing2d, type QuadRegionOptions } from "./generators.ts";
export { type GmshMesh, type GmshOptions, readGmsh } from "./gmsh/read_gmsh.ts";
export { type IntegrateOptions, Mesh, type MeshOptions } from "./mesh.ts";
export { readMesh, writeMesh } from "./mesh_files.ts";
export { formatMeshVtk, writeMeshVtk } from "./mesh_vtk.ts";
export type { MeshSide } from "./topology.ts";
export { type EdgeList, type EdgeListOptions, metisAdjacency, metisShares } from "./partition/edge_lists.ts";
export type { AdjacencyGraph } from "./partition/graph.ts";
export {
  metisPartition,
  metisPartitionLowLevel,
  type Partition,
  partitionMesh,
  type PartitionOptions,
} from "./partition/partition.ts";
export { delaunay } from "./triangulation/delaunay.ts";
export { type MeshRegion, triangulate, type TriangulateOptions } from "./triangulation/triangulate.ts";
