import { writeAtomically } from "../file_access/mod.ts";
import { formatUnstructuredGrid, type VtkField, type VtkOptions } from "../vtk_writer/mod.ts";
import { type CellType, nodesAt, nodesInside, OUTLINES } from "./cells/_layouts.ts";
import { CELL_TYPES, cellKind } from "./cells/cell_kind.ts";
import { checkMesh, type Mesh } from "./mesh.ts";

const POLYGON = 7;

/** VTK's number for each cell type. It has nothing like qua12 and qua17, whose outlines go as polygons. */
const VTK_TYPES: Readonly<Record<CellType, number>> = {
  lin2: 3,
  lin3: 21,
  lin4: 35,
  lin5: 68,
  tri3: 5,
  tri6: 22,
  tri10: 69,
  tri15: 69,
  qua4: 9,
  qua8: 23,
  qua9: 28,
  qua12: POLYGON,
  qua16: 70,
  qua17: POLYGON,
  tet4: 10,
  tet10: 24,
  hex8: 12,
  hex20: 25,
};

/** Our nodes in VTK's order, which lists each edge's nodes together. */
function vtkOrder(type: CellType): number[] {
  const { shape, nodes, cornerCount } = cellKind(type), { edges } = OUTLINES[shape];
  if (VTK_TYPES[type] === POLYGON) return edges.flatMap((edge) => [edge[0], ...nodesInside(type, edge)]);
  const all = nodes.map((_, i) => i), corners = all.slice(0, cornerCount);
  if (type === "qua16") {
    // In a Lagrange quadrilateral, edges and rows all run the way of the axes.
    const onEdges = [[0, 1], [1, 2], [3, 2], [0, 3]].flatMap((edge) => nodesInside(type, edge));
    return [...corners, ...onEdges, ...nodesAt(type, [[1, 1], [2, 1], [1, 2], [2, 2]])];
  }
  const outer = [...corners, ...edges.flatMap((edge) => nodesInside(type, edge))];
  return [...outer, ...all.slice(outer.length)];
}

function toVtk(caller: string, mesh: Mesh, options: VtkOptions): string {
  checkMesh(caller, mesh);
  const orders = new Map(CELL_TYPES.map((type) => [type, vtkOrder(type)]));
  const cells = mesh.cells.map(({ type, vertices }) => ({
    type: VTK_TYPES[type],
    points: orders.get(type)!.map((node) => vertices[node]),
  }));
  const inUse = (fields: Record<string, ArrayLike<number>>): Record<string, VtkField> =>
    Object.fromEntries(Object.entries(fields).filter(([, values]) => Array.from(values).some(Boolean)));
  return formatUnstructuredGrid(caller, mesh.vertices, cells, options, {
    pointData: inUse({ tag: mesh.vertexTags }),
    cellData: inUse({
      tag: mesh.cells.map((cell) => cell.tag),
      part: mesh.cells.map((cell) => cell.part),
      disabled: mesh.cells.map((cell) => Number(cell.disabled)),
    }),
  });
}

/**
 * A mesh as a legacy VTK file, for ParaView. Beside the fields in `options` it has the vertices' `tag` and the cells'
 * `tag`, `part` and `disabled`, unless these are all zero or a field in `options` has the name.
 */
export function formatMeshVtk(mesh: Mesh, options: VtkOptions = {}): string {
  return toVtk("formatMeshVtk", mesh, options);
}

/** Writes {@linkcode formatMeshVtk} to a file, whose name should end in `.vtk`. */
export async function writeMeshVtk(path: string | URL, mesh: Mesh, options: VtkOptions = {}): Promise<void> {
  await writeAtomically("writeMeshVtk", path, toVtk("writeMeshVtk", mesh, options));
}
