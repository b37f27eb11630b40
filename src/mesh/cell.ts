import { ArgumentError, badArgument, checkBoolean, checkInteger, describe, isArrayLike } from "../core/mod.ts";
import { copyIntegers } from "./_integers.ts";
import type { CellType } from "./cells/_layouts.ts";
import { asKind } from "./cells/cell_kind.ts";

/** A cell of a mesh. It is frozen. */
export interface Cell {
  /** Its type, such as "tri3". */
  readonly type: CellType;
  /** The mesh's vertex at each of its nodes. */
  readonly vertices: readonly number[];
  /** A label, such as a material. */
  readonly tag: number;
  /** The partition that it belongs to. */
  readonly part: number;
  /** A disabled cell is kept and saved, but queries and integrals pass over it. */
  readonly disabled: boolean;
  /** A tag for each edge; 0 is none. */
  readonly edgeTags: readonly number[];
  /** A tag for each face of a solid; 0 is none. */
  readonly faceTags: readonly number[];
}

/** What makes a {@linkcode Cell}. Tags are 32-bit integers, and whatever is left out is 0 or false. */
export interface CellInput {
  /** Its type. */
  type: CellType;
  /** The mesh's vertex at each of its nodes. */
  vertices: ArrayLike<number>;
  /** A label, such as a material. */
  tag?: number;
  /** The partition that it belongs to. */
  part?: number;
  /** Whether queries and integrals pass over it. */
  disabled?: boolean;
  /** A tag for each edge. */
  edgeTags?: ArrayLike<number>;
  /** A tag for each face of a solid. */
  faceTags?: ArrayLike<number>;
}

/** The most cells in a mesh. They and their sides are objects, and must fit the engine's heap. */
export const MAX_CELLS = 2 ** 21;

/** The most vertices in a mesh or an edge list. */
export const MAX_VERTICES = 2 ** 22;

export const MIN_TAG = -(2 ** 31);
export const MAX_TAG = 2 ** 31 - 1;

const KEYS = ["type", "vertices", "tag", "part", "disabled", "edgeTags", "faceTags"];

/** Most cells have no tagged side, and share these lists of zeros, indexed by length. */
const untagged: (readonly number[])[] = [];

/** Requires a tag. */
export function checkTag(caller: string, name: string, tag: number): void {
  checkInteger(caller, name, tag, MIN_TAG, MAX_TAG);
}

/** A validated copy of `count` tags. */
export function copyTags(caller: string, name: string, tags: ArrayLike<number>, count: number): number[] {
  return copyIntegers(caller, name, tags, new Array<number>(count), MIN_TAG, MAX_TAG);
}

function sideTags(caller: string, name: string, tags: ArrayLike<number> | undefined, count: number): readonly number[] {
  const copy = tags === undefined ? undefined : copyTags(caller, name, tags, count);
  return copy?.some((tag) => tag !== 0) ? Object.freeze(copy) : untagged[count] ??= Object.freeze(Array(count).fill(0));
}

/** Validates a cell of a mesh that has `vertexCount` vertices in `ndim` dimensions. `place` is as in "Mesh: cell 3". */
export function createCell(place: string, input: CellInput, vertexCount: number, ndim: number): Cell {
  if (typeof input !== "object" || input === null || isArrayLike(input)) {
    throw badArgument(place, "a cell", "an object { type, vertices }", input);
  }
  for (const key in input) {
    if (!KEYS.includes(key)) throw new ArgumentError(`${place}: unknown key ${describe(key)}; use ${KEYS.join(", ")}`);
  }
  const { type, tag = 0, part = 0, disabled = false } = input, kind = asKind(place, "type", type);
  if (kind.ndim > ndim) {
    throw new ArgumentError(`${place}: a ${type} cell needs ${kind.ndim} coordinates, but the vertices have ${ndim}`);
  }
  checkTag(place, "tag", tag);
  checkInteger(place, "part", part, 0, MAX_TAG);
  checkBoolean(place, "disabled", disabled);
  const vertices = new Array<number>(kind.nodes.length);
  return Object.freeze({
    type,
    vertices: Object.freeze(copyIntegers(place, "vertices", input.vertices, vertices, 0, vertexCount - 1)),
    tag,
    part,
    disabled,
    edgeTags: sideTags(place, "edgeTags", input.edgeTags, kind.edges.length),
    faceTags: sideTags(place, "faceTags", input.faceTags, kind.faces.length),
  });
}
