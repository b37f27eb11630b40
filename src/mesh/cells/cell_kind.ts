import { asFiniteVector, checkChoice, checkLength } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { type CellShape, type CellType, latticeOf, LAYOUTS, nodesInside, OUTLINES, shapeOf } from "./_layouts.ts";
import { evaluate, shapeFunctionsOf } from "./_shape_functions.ts";

/** Every cell type. */
export const CELL_TYPES: readonly CellType[] = Object.freeze(Object.keys(LAYOUTS) as CellType[]);

/** A reference cell, on [−1, 1]ᵈ or on the unit simplex, with its nodal shape functions. */
export interface CellKind {
  /** Its name, such as "qua8". */
  readonly type: CellType;
  /** Its shape, such as "qua". */
  readonly shape: CellShape;
  /** The number of reference coordinates: 1, 2 or 3. */
  readonly ndim: number;
  /** The degree of the shape functions along an edge. */
  readonly degree: number;
  /** The number of corners, which are the first nodes. */
  readonly cornerCount: number;
  /** The reference coordinates of each node: corners, then edge nodes, then interior nodes. */
  readonly nodes: readonly (readonly number[])[];
  /** The nodes of each edge, in the order of a cell of `edgeType`: the two ends come first. A line is its own edge. */
  readonly edges: readonly (readonly number[])[];
  /** The type of the edges. */
  readonly edgeType: CellType;
  /** The nodes of each face of a solid, in the order of a cell of `faceType`, anticlockwise from outside. */
  readonly faces: readonly (readonly number[])[];
  /** The type of the faces, for a solid. */
  readonly faceType: CellType | undefined;
  /** The value of each node's shape function at the reference point `r`. Coordinates beyond `ndim` are not read. */
  shapeFunctions(r: ArrayLike<number>): Float64Array;
  /** The derivatives of the shape functions at `r`: a row for each node, a column for each reference coordinate. */
  shapeGradients(r: ArrayLike<number>): Matrix;
}

const kinds = new Map<CellType, CellKind>();

function frozen(rows: number[][]): readonly (readonly number[])[] {
  return Object.freeze(rows.map((row) => Object.freeze(row)));
}

function createKind(type: CellType): CellKind {
  const shape = shapeOf(type), { simplex, corners, edges, faces } = OUTLINES[shape], { degree } = LAYOUTS[type];
  const ndim = corners[0].length, functions = shapeFunctionsOf(type), edgeType = `lin${degree + 1}` as CellType;
  const origin = simplex ? 0 : -1, stretch = simplex ? degree : degree / 2;
  const edgeNodes = (edge: readonly number[]): number[] => nodesInside(type, edge, LAYOUTS[edgeType].rounds.flat());

  function tabulate(caller: string, r: ArrayLike<number>): { values: Float64Array; gradients: Matrix } {
    const point = asFiniteVector(caller, "r", r);
    // A row (r, s, t, w) of a quadrature rule is a valid point.
    if (point.length < ndim || point.length > 4) checkLength(caller, "r", point, ndim);
    const u = point.slice(0, ndim).map((value) => (value - origin) * stretch);
    const values = new Float64Array(functions.length), gradients = new Matrix(functions.length, ndim);
    const gradient = new Float64Array(ndim);
    functions.forEach((shapeFunction, i) => {
      values[i] = evaluate(shapeFunction, u, gradient) + 0;
      for (let d = 0; d < ndim; d++) gradients.data[i * ndim + d] = gradient[d] * stretch;
    });
    return { values, gradients };
  }

  return Object.freeze({
    type,
    shape,
    ndim,
    degree,
    cornerCount: corners.length,
    nodes: frozen(latticeOf(type).map((node) => node.map((step) => (step + origin * stretch) / stretch))),
    edges: frozen(edges.map((edge) => [...edge, ...edgeNodes(edge)])),
    edgeType,
    faces: frozen(
      faces.map((face) => [...face, ...face.flatMap((corner, i) => edgeNodes([corner, face[(i + 1) % face.length]]))]),
    ),
    faceType: ndim < 3 ? undefined : (simplex ? `tri${3 * degree}` : `qua${4 * degree}`) as CellType,
    shapeFunctions: (r: ArrayLike<number>): Float64Array => tabulate("CellKind.shapeFunctions", r).values,
    shapeGradients: (r: ArrayLike<number>): Matrix => tabulate("CellKind.shapeGradients", r).gradients,
  });
}

/** The kind of `type`, which is the argument `name` of `caller`. */
export function asKind(caller: string, name: string, type: CellType): CellKind {
  let kind = kinds.get(type);
  if (!kind) {
    checkChoice(caller, name, type, CELL_TYPES);
    kinds.set(type, kind = createKind(type));
  }
  return kind;
}

/**
 * The reference cell of a type.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { cellKind } from "@sauro/sci/mesh";
 * assert.deepEqual([...cellKind("tri3").shapeFunctions([0.5, 0.25])], [0.25, 0.5, 0.25]);
 * ```
 */
export function cellKind(type: CellType): CellKind {
  return asKind("cellKind", "type", type);
}
