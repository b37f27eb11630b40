import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkChoice,
  checkFinite,
  checkFits,
  checkFunction,
  checkInteger,
  checkLength,
  checkNonNegative,
  checkOptions,
  checkPositive,
} from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { type CellInput, MAX_CELLS, MAX_VERTICES } from "./cell.ts";
import { badMapping, Jacobian } from "./cells/_jacobian.ts";
import { latticeOf, type QuadType } from "./cells/_layouts.ts";
import { CELL_TYPES, cellKind } from "./cells/cell_kind.ts";
import { samplesOf } from "./cells/integration.ts";
import { Mesh } from "./mesh.ts";

/** The options of {@linkcode genQuadRegion}. */
export interface QuadRegionOptions {
  /** Joins the top (s = 1) to the bottom (s = −1), as in a full ring. The seam has no tags. Default: false. */
  closed?: boolean;
}

type RegionMap = (r: number, s: number) => ArrayLike<number>;

/** The two sides of a seam may be this far apart, as a fraction of the largest coordinate. */
const SEAM_TOLERANCE = 1e-9;

/** By row (bottom, middle, top) and column (left, middle, right). */
const VERTEX_TAGS = [[41, 1, 12], [4, 0, 2], [34, 3, 23]];

const band = (index: number, last: number): number => index === 0 ? 0 : index === last ? 2 : 1;

/** With two cells round a closed region, different edges would join the same corners. */
const fewestDivisions = (closed: boolean): number => closed ? 3 : 1;

function checkUnfolded(caller: string, mesh: Mesh): void {
  const kind = cellKind(mesh.cells[0].type), map = new Jacobian(kind, mesh.vertices.data, mesh.ndim);
  const samples = samplesOf(caller, kind, { degree: 3 });
  mesh.cells.forEach(({ vertices }, cell) => {
    for (const { gradients } of samples) {
      const measure = map.update(vertices, gradients);
      if (!(measure > 0)) throw badMapping(caller, `cell ${cell}`, measure);
    }
  });
}

/** How the sides of the square are joined. */
interface Joins {
  /** The top is the bottom. */
  closed?: boolean;
  /** The left side is one point, as at the centre of a disc. */
  pointed?: boolean;
}

function generate(caller: string, type: QuadType, ndivR: number, ndivS: number, map: RegionMap, joins: Joins): Mesh {
  const { closed = false, pointed = false } = joins;
  checkChoice(caller, "type", type, CELL_TYPES.filter((name) => name.startsWith("qua")));
  checkInteger(caller, "ndivR", ndivR, 1);
  checkInteger(caller, "ndivS", ndivS, fewestDivisions(closed));
  const { degree } = cellKind(type), nodes = latticeOf(type), lastI = ndivR * degree, lastJ = ndivS * degree;
  checkFits(caller, `a mesh of ${ndivR}×${ndivS} cells`, ndivR * ndivS, MAX_CELLS);
  checkFits(caller, `a lattice for ${ndivR}×${ndivS} cells`, (lastI + 1) * (lastJ + 1), MAX_VERTICES);

  const coordinates: number[] = [], vertexTags: number[] = [], ids = new Int32Array((lastI + 1) * (lastJ + 1));
  let ndim = 0;
  const place = (i: number, j: number): Float64Array => {
    const r = (2 * i - lastI) / lastI, s = (2 * j - lastJ) / lastJ;
    const x = asFiniteVector(caller, "map(r, s)", map(r, s));
    checkLength(caller, "map(r, s)", x, ndim ||= x.length === 3 ? 3 : 2);
    return x;
  };
  const used = new Set(nodes.map(([i, j]) => i % degree + j % degree * degree));
  for (let j = 0; j <= lastJ - Number(closed); j++) {
    for (let i = 0; i <= lastI; i++) {
      if (!used.has(i % degree + j % degree * degree)) continue;
      if (pointed && i === 0 && j > 0) continue; // Its id stays 0, the first vertex.
      ids[i + j * (lastI + 1)] = vertexTags.push(VERTEX_TAGS[closed ? 1 : band(j, lastJ)][band(i, lastI)]) - 1;
      for (const x of place(i, j)) coordinates.push(x);
    }
  }
  if (closed) {
    const tolerance = SEAM_TOLERANCE * coordinates.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
    for (let i = 0; i <= lastI; i++) {
      if (place(i, lastJ).some((x, d) => Math.abs(x - coordinates[i * ndim + d]) > tolerance)) {
        throw new ArgumentError(
          `${caller}: the region is not closed: map(r, 1) ≠ map(r, −1) at r = ${2 * i / lastI - 1}`,
        );
      }
    }
    ids.copyWithin(lastJ * (lastI + 1), 0, lastI + 1);
  }

  const cells = Array.from({ length: ndivR * ndivS }, (_, cell): CellInput => {
    const m = cell % ndivR, n = Math.floor(cell / ndivR);
    const outer = [!closed && n === 0, m === ndivR - 1, !closed && n === ndivS - 1, !pointed && m === 0];
    return {
      type,
      vertices: nodes.map(([i, j]) => ids[m * degree + i + (n * degree + j) * (lastI + 1)]),
      edgeTags: outer.includes(true) ? outer.map((isOuter, edge) => isOuter ? 10 * (edge + 1) : 0) : undefined,
    };
  });
  const mesh = new Mesh(new Matrix(vertexTags.length, ndim, coordinates), cells, { vertexTags });
  checkUnfolded(caller, mesh);
  return mesh;
}

/**
 * Meshes the image of the square [−1, 1]² under `map`, which gives a point in the plane or in space. The bottom, right,
 * top and left sides have the edge tags 10, 20, 30, 40 and the vertex tags 1 to 4; the corners have 41, 12, 23 and 34.
 * Vertices and cells are numbered with r fastest.
 *
 * @throws {ArgumentError} when the map flattens a cell or turns it over.
 */
export function genQuadRegion(
  type: QuadType,
  ndivR: number,
  ndivS: number,
  map: (r: number, s: number) => ArrayLike<number>,
  options: QuadRegionOptions = {},
): Mesh {
  checkFunction("genQuadRegion", "map", map);
  checkOptions("genQuadRegion", options, ["closed"]);
  const { closed = false } = options;
  checkBoolean("genQuadRegion", "closed", closed);
  return generate("genQuadRegion", type, ndivR, ndivS, map, { closed });
}

/** From `low` at r = −1 to `high` at r = 1, reaching both exactly. */
const between = (low: number, high: number, r: number): number => (1 - r) / 2 * low + (1 + r) / 2 * high;

function checkRange(caller: string, lowName: string, low: number, highName: string, high: number): void {
  checkFinite(caller, lowName, low);
  checkFinite(caller, highName, high);
  if (high <= low) throw badArgument(caller, highName, `above ${lowName} (${low})`, high);
}

/**
 * Meshes a rectangle, with the tags of {@linkcode genQuadRegion}.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { genQuadRegionHL } from "@sauro/sci/mesh";
 * const mesh = genQuadRegionHL("qua4", 2, 1, 0, 2, 0, 1);
 * assert.deepEqual([...mesh.vertexTags], [41, 1, 12, 34, 3, 23]);
 * ```
 */
export function genQuadRegionHL(
  type: QuadType,
  ndivR: number,
  ndivS: number,
  xmin: number,
  xmax: number,
  ymin: number,
  ymax: number,
): Mesh {
  checkRange("genQuadRegionHL", "xmin", xmin, "xmax", xmax);
  checkRange("genQuadRegionHL", "ymin", ymin, "ymax", ymax);
  const map: RegionMap = (r, s) => [between(xmin, xmax, r), between(ymin, ymax, s)];
  return generate("genQuadRegionHL", type, ndivR, ndivS, map, {});
}

/**
 * Meshes a ring about the origin, anticlockwise from the x axis through `angle` radians; 2π closes it. The inner arc
 * has the edge tag 40 and the outer 20; the first and last radii of an open ring have 10 and 30.
 * An inner radius of 0 gives a disc or a sector, whose innermost cells all meet in vertex 0 and have no edge tag 40.
 */
export function genRing2d(
  type: QuadType,
  ndivR: number,
  ndivA: number,
  innerRadius: number,
  outerRadius: number,
  angle: number,
): Mesh {
  checkNonNegative("genRing2d", "innerRadius", innerRadius);
  checkRange("genRing2d", "innerRadius", innerRadius, "outerRadius", outerRadius);
  checkPositive("genRing2d", "angle", angle);
  const closed = Math.abs(angle - 2 * Math.PI) <= SEAM_TOLERANCE / 2;
  if (!closed && angle > 2 * Math.PI) throw badArgument("genRing2d", "angle", "at most 2π", angle);
  checkInteger("genRing2d", "ndivA", ndivA, fewestDivisions(closed));
  const map: RegionMap = (r, s) => {
    const radius = between(innerRadius, outerRadius, r), theta = between(0, angle, s);
    return [radius * Math.cos(theta), radius * Math.sin(theta)];
  };
  return generate("genRing2d", type, ndivR, ndivA, map, { closed, pointed: innerRadius === 0 });
}
