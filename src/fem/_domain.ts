import { ArgumentError, badArgument, DimensionError } from "../core/mod.ts";
import { cellKind, type CellType, Mesh } from "../mesh/mod.ts";

/** Cells, or sides of cells, of one type. */
export interface Block {
  type: CellType;
  nodeCount: number;
  /** The number in the mesh of each cell, or of the cell that each side belongs to. */
  cells: Int32Array;
  /** The tag of each of those cells. */
  tags: Int32Array;
  /** `nodeCount` vertices for each. */
  vertices: Int32Array;
}

/** A cell, or a side of one. */
interface Piece {
  readonly type: CellType;
  readonly vertices: readonly number[];
}

/** Packs pieces by their type. `cellOf` gives the cell that a piece is or belongs to, or −1 to leave it out. */
export function blocksOf<P extends Piece>(
  mesh: Mesh,
  pieces: readonly P[],
  cellOf: (piece: P, index: number) => number,
): Block[] {
  const members = new Map<CellType, number[]>();
  for (let index = 0; index < pieces.length; index++) {
    const { type } = pieces[index];
    if (cellOf(pieces[index], index) < 0) continue;
    if (!members.has(type)) members.set(type, []);
    members.get(type)!.push(index);
  }
  return Array.from(members, ([type, indices]) => {
    const nodeCount = cellKind(type).nodes.length;
    const cells = new Int32Array(indices.length);
    const tags = new Int32Array(indices.length);
    const vertices = new Int32Array(indices.length * nodeCount);
    indices.forEach((index, k) => {
      const piece = pieces[index];
      cells[k] = cellOf(piece, index);
      tags[k] = mesh.cells[cells[k]].tag;
      for (let n = 0; n < nodeCount; n++) vertices[k * nodeCount + n] = piece.vertices[n];
    });
    return { type, nodeCount, cells, tags, vertices };
  });
}

/** The part of a mesh on which a problem is posed: the enabled cells that have as many dimensions as its space. */
export class Domain {
  readonly mesh: Mesh;
  readonly ndim: number;
  readonly vertexCount: number;
  readonly blocks: Block[];
  /** The tags of those cells. */
  readonly tags: Set<number> = new Set();
  /** 1 for each vertex that is in one of those cells. */
  readonly used: Uint8Array;

  constructor(caller: string, mesh: Mesh) {
    if (!(mesh instanceof Mesh)) throw badArgument(caller, "mesh", "a Mesh", mesh);
    const { ndim } = mesh;
    if (ndim === 1) throw new DimensionError(`${caller}: the mesh has 1 dimension, but must have 2 or 3`);
    this.mesh = mesh;
    this.ndim = ndim;
    this.vertexCount = mesh.vertices.rows;
    this.blocks = blocksOf(mesh, mesh.cells, (cell, index) => cell.disabled ? -1 : index)
      .filter(({ type }) => cellKind(type).ndim === ndim);
    if (this.blocks.length === 0) {
      throw new ArgumentError(`${caller}: the vertices have ${ndim} coordinates, but no cell has ${ndim} dimensions`);
    }
    this.used = new Uint8Array(this.vertexCount);
    for (const { tags, vertices } of this.blocks) {
      for (let k = 0; k < tags.length; k++) if (k === 0 || tags[k] !== tags[k - 1]) this.tags.add(tags[k]);
      for (let p = 0; p < vertices.length; p++) this.used[vertices[p]] = 1;
    }
  }
}
