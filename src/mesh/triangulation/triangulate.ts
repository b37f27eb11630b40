import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkChoice,
  checkFits,
  checkInteger,
  checkLength,
  checkOptions,
  checkPositive,
  DimensionError,
  isArrayLike,
} from "../../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import { copyIntegers } from "../_integers.ts";
import { type CellInput, checkTag, copyTags } from "../cell.ts";
import { Mesh } from "../mesh.ts";
import { type HalfEdges, next, NONE } from "./_half_edges.ts";
import { Plane } from "./_plane.ts";
import { refine } from "./_refinement.ts";
import { carve, type Seed } from "./_regions.ts";
import { type Constraint, insertConstraints, splitAtPoints } from "./_segments.ts";
import { findDistinct, triangulatePoints } from "./_unconstrained.ts";
import { MAX_POINTS } from "./delaunay.ts";

/** An area enclosed by segments. */
export interface MeshRegion {
  /** Any point (x, y) inside it. */
  point: ArrayLike<number>;
  /** The tag of its cells. Default: 0. */
  tag?: number;
  /** The largest area of its cells, if that is less than the overall `maxArea`. */
  maxArea?: number;
}

/** The options of {@linkcode triangulate}. */
export interface TriangulateOptions {
  /** A tag for each point. Default: zeros. */
  pointTags?: ArrayLike<number>;
  /** Lines that edges must follow, each `[from, to]` or `[from, to, tag]`. They may meet at points, but not cross. */
  segments?: readonly ArrayLike<number>[];
  /** A point (x, y) in each enclosed area that is to stay empty. */
  holes?: MatrixLike;
  /** Enclosed areas with a tag or a cell size of their own. */
  regions?: readonly MeshRegion[];
  /** Meshes the whole convex hull, not only what the segments enclose. Default: true if there are no segments. */
  convexHull?: boolean;
  /** The largest area of a cell. Default: no limit. */
  maxArea?: number;
  /** The smallest angle of a cell, in degrees, from 0 (the default) to 33. Corners sharper than 60° may keep less. */
  minAngle?: number;
  /** "tri3" (the default), or "tri6" for a node in the middle of each edge. */
  type?: "tri3" | "tri6";
  /** Refinement fails instead of going beyond this many corner vertices. Default: 1,000,000. */
  maxVertices?: number;
}

const CALLER = "triangulate";

/** Above about 34°, Delaunay refinement seldom ends. */
const MAX_ANGLE = 33;

function readSegments(segments: readonly ArrayLike<number>[], firstOf: Int32Array): Constraint[] {
  if (!Array.isArray(segments)) throw badArgument(CALLER, "segments", "an array", segments);
  checkFits(CALLER, "segments", segments.length, 3 * MAX_POINTS);
  return Array.from(segments, (segment: ArrayLike<number>, source) => {
    const name = `segments[${source}]`;
    if (!isArrayLike(segment) || segment.length < 2 || segment.length > 3) {
      throw badArgument(CALLER, name, "[from, to] or [from, to, tag]", segment);
    }
    const [from, to] = copyIntegers(CALLER, name, [segment[0], segment[1]], [0, 0], 0, firstOf.length - 1)
      .map((end) => firstOf[end]);
    if (from === to) throw new ArgumentError(`${CALLER}: ${name} has both ends at point ${from}`);
    const tag = segment[2] ?? 0;
    checkTag(CALLER, `${name}[2]`, tag);
    return { from, to, tag, source };
  });
}

function readSeed(name: string, coordinates: ArrayLike<number>): Seed {
  const point = asFiniteVector(CALLER, name, coordinates);
  checkLength(CALLER, name, point, 2);
  return { name, point };
}

function readMaxArea(name: string, maxArea: number = Infinity): number {
  if (maxArea !== Infinity) checkPositive(CALLER, name, maxArea);
  return maxArea;
}

function readRegions(regions: readonly MeshRegion[]): (Seed & { tag: number; maxArea: number })[] {
  if (!Array.isArray(regions)) throw badArgument(CALLER, "regions", "an array", regions);
  return Array.from(regions, (region: MeshRegion, i) => {
    const name = `regions[${i}]`;
    checkOptions(`${CALLER}: ${name}`, region, ["point", "tag", "maxArea"]);
    const { point, tag = 0, maxArea } = region;
    checkTag(CALLER, `${name}.tag`, tag);
    return { ...readSeed(`${name}.point`, point), tag, maxArea: readMaxArea(`${name}.maxArea`, maxArea) };
  });
}

function hullOf({ origin, twin }: HalfEdges): Constraint[] {
  return origin.flatMap((from, edge) =>
    twin[edge] === NONE ? [{ from, to: origin[next(edge)], tag: 0, source: NONE }] : []
  );
}

/** The mesh of the triangles that were not cut away. Vertices added on a segment take its tag. */
function assemble(
  { plane, origin, region, segment, twin }: HalfEdges,
  points: Matrix,
  tags: { points: number[]; constraints: number[]; regions: number[] },
  type: "tri3" | "tri6",
): Mesh {
  const coordinates = Array.from(points.data), vertexTags = [...tags.points], cells: CellInput[] = [];
  const addVertex = (x: number, y: number, tag: number): number => {
    coordinates.push(plane.unscale(x), plane.unscale(y));
    return vertexTags.push(tag) - 1;
  };
  for (let i = points.rows; i < plane.count; i++) addVertex(plane.x[i], plane.y[i], 0);
  const middles = new Int32Array(type === "tri6" ? origin.length : 0);
  region.forEach((index, triangle) => {
    if (index === NONE) return;
    const vertices = origin.slice(3 * triangle, 3 * triangle + 3), edgeTags = [0, 0, 0];
    for (let local = 0, edge = 3 * triangle; local < 3; local++, edge++) {
      const ends = [origin[edge], origin[next(edge)]], [a, b] = ends;
      if (segment[edge] !== NONE) {
        edgeTags[local] = tags.constraints[segment[edge]];
        for (const end of ends) if (end >= points.rows) vertexTags[end] = edgeTags[local];
      }
      if (type === "tri3") continue;
      middles[edge] = twin[edge] !== NONE && twin[edge] < edge
        ? middles[twin[edge]]
        : addVertex((plane.x[a] + plane.x[b]) / 2, (plane.y[a] + plane.y[b]) / 2, edgeTags[local]);
      vertices.push(middles[edge]);
    }
    cells.push({ type, vertices, tag: tags.regions[index], edgeTags });
  });
  return new Mesh(new Matrix(vertexTags.length, 2, coordinates), cells, { vertexTags });
}

/**
 * The constrained Delaunay triangulation of an area bounded by segments, refined to a largest area and a smallest
 * angle. Point i is vertex i, even where no cell uses it; added vertices follow. Edges and added vertices on a segment
 * take its tag, and cells take their region's. Points that coincide to within rounding count as the first of them.
 *
 * @throws {ArgumentError} when segments cross or enclose nothing, or a hole or region is misplaced.
 * @throws {ConvergenceError} when refinement reaches `maxVertices`, or the limit of precision.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { triangulate } from "@sauro/sci/mesh";
 * const mesh = triangulate([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], {
 *   segments: [[0, 1, 10], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]],
 *   maxArea: 0.01,
 *   minAngle: 30,
 * });
 * assert.ok(Math.abs(mesh.integrate(() => 1) - 3) < 1e-14);
 * ```
 */
export function triangulate(points: MatrixLike, options: TriangulateOptions = {}): Mesh {
  const table = asFiniteMatrix(CALLER, "points", points);
  if (table.cols !== 2) throw new DimensionError(`${CALLER}: points is ${shapeOf(table)}, but must have rows (x, y)`);
  checkFits(CALLER, "points", table.rows, MAX_POINTS);
  checkOptions(CALLER, options, [
    "pointTags",
    "segments",
    "holes",
    "regions",
    "convexHull",
    "maxArea",
    "minAngle",
    "type",
    "maxVertices",
  ]);
  const { pointTags = new Int32Array(table.rows), minAngle = 0, type = "tri3", maxVertices = 1e6 } = options;
  const { segments = [], holes = [], regions = [] } = options;
  if (typeof minAngle !== "number" || !(minAngle >= 0 && minAngle <= MAX_ANGLE)) {
    throw badArgument(CALLER, "minAngle", `from 0 to ${MAX_ANGLE} degrees`, minAngle);
  }
  checkChoice(CALLER, "type", type, ["tri3", "tri6"]);
  checkInteger(CALLER, "maxVertices", maxVertices, 3, MAX_POINTS);
  const vertexTags = copyTags(CALLER, "pointTags", pointTags, table.rows);
  const maxArea = readMaxArea("maxArea", options.maxArea), areas = readRegions(regions);
  const holeSeeds = asFiniteMatrix(CALLER, "holes", holes).toArray().map((hole, i) => readSeed(`holes[${i}]`, hole));
  const plane = new Plane(table.data);
  const { firstOf, sorted } = findDistinct(plane, 2 * plane.noise, 2 * plane.noise);
  const given = readSegments(segments, firstOf), { convexHull = given.length === 0 } = options;
  checkBoolean(CALLER, "convexHull", convexHull);

  const edges = triangulatePoints(CALLER, plane, sorted);
  const constraints = splitAtPoints(plane, sorted, convexHull ? given.concat(hullOf(edges)) : given);
  insertConstraints(CALLER, edges, constraints);
  carve(CALLER, edges, holeSeeds, areas);
  const maxAreas = [maxArea, ...areas.map((area) => Math.min(maxArea, area.maxArea))];
  refine(CALLER, edges, constraints, { minAngle: minAngle * Math.PI / 180, maxAreas, maxVertices });
  return assemble(edges, table, {
    points: vertexTags,
    constraints: constraints.map(({ tag }) => tag),
    regions: [0, ...areas.map(({ tag }) => tag)],
  }, type);
}
