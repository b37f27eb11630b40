// The saved form of a mesh: Gosl's layout, to which ours adds `format` and `type`.

import { openSaved, SavedFields, type SavedObject, saveObject } from "../core/mod.ts";
import { type Cell, type CellInput, MAX_CELLS, MAX_TAG, MAX_VERTICES, MIN_TAG } from "./cell.ts";
import { CELL_TYPES, cellKind } from "./cells/cell_kind.ts";

/** The arguments of the `Mesh` constructor. */
interface MeshParts {
  vertices: Float64Array[];
  vertexTags: number[];
  cells: CellInput[];
}

export function saveMesh(vertices: number[][], vertexTags: Int32Array, cells: readonly Cell[]): SavedObject {
  return saveObject("Mesh", {
    verts: vertices.map((x, i) => ({ i, t: vertexTags[i], x })),
    cells: cells.map((cell, i) => ({
      i,
      t: cell.tag,
      p: cell.part,
      y: cell.type,
      v: [...cell.vertices],
      ...cell.edgeTags.some(Boolean) && { et: [...cell.edgeTags] },
      ...cell.faceTags.some(Boolean) && { ft: [...cell.faceTags] },
      ...cell.disabled && { d: true },
    })),
  });
}

function integers(fields: SavedFields, key: string, length: number, min: number, max: number): number[] {
  return Array.from(fields.list(key, length) as number[], (value, i) => {
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw fields.invalid(`${key}[${i}]`, `an integer from ${min} to ${max}`, value);
  });
}

/** The entries of `verts` or `cells`, whose ids must count up from 0. */
function entries(mesh: SavedFields, key: string, limit: number): SavedFields[] {
  const { length } = mesh.list(key);
  if (length > limit) throw mesh.invalid(`${key}.length`, `at most ${limit}`, length);
  const list = mesh.objects(key);
  list.forEach((entry, i) => entry.choice("i", [i]));
  return list;
}

const tagOf = (entry: SavedFields): number => entry.has("t") ? entry.integer("t", MIN_TAG, MAX_TAG) : 0;

function loadCell(cell: SavedFields, vertexCount: number, ndim: number): CellInput {
  const type = cell.choice("y", CELL_TYPES), kind = cellKind(type);
  if (kind.ndim > ndim) throw cell.invalid("y", `a type that fits vertices of ${ndim} coordinates`);
  // Gosl writes a list of no tags as null or [].
  const sideTags = (key: string, count: number): number[] | undefined =>
    cell.has(key) && cell.list(key).length > 0 ? integers(cell, key, count, MIN_TAG, MAX_TAG) : undefined;
  return {
    type,
    vertices: integers(cell, "v", kind.nodes.length, 0, vertexCount - 1),
    tag: tagOf(cell),
    part: cell.has("p") ? cell.integer("p", 0, MAX_TAG) : 0,
    disabled: cell.has("d") && cell.boolean("d"),
    edgeTags: sideTags("et", kind.edges.length),
    faceTags: sideTags("ft", kind.faces.length),
  };
}

export function loadMesh(caller: string, source: unknown): MeshParts {
  const mesh = new SavedFields(caller, source);
  if (mesh.has("format")) openSaved("Mesh", { format: mesh.raw("format"), type: mesh.raw("type") ?? "Mesh" });
  const verts = entries(mesh, "verts", MAX_VERTICES);
  if (verts.length === 0) throw mesh.invalid("verts.length", "at least 1", 0);
  const ndim = verts[0].list("x").length;
  if (ndim < 1 || ndim > 3) throw verts[0].invalid("x.length", "1, 2 or 3", ndim);
  return {
    vertices: verts.map((vertex) => vertex.finiteNumbers("x", ndim)),
    vertexTags: verts.map(tagOf),
    cells: entries(mesh, "cells", MAX_CELLS).map((cell) => loadCell(cell, verts.length, ndim)),
  };
}
