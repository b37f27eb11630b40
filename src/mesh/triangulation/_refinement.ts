// Ruppert's Delaunay refinement (1995), with his concentric shells around the input's corners, the rule of Miller, Pav
// and Walkington (2003) for sharp ones, and Üngör's off-centres (2004), which need fewer points than circumcentres.

import { ArgumentError, ConvergenceError } from "../../core/mod.ts";
import { type HalfEdges, next, NONE, previous, triangleOf } from "./_half_edges.ts";
import type { Plane } from "./_plane.ts";
import type { Constraint } from "./_segments.ts";

/** What every triangle must meet. */
export interface Quality {
  /** In radians. */
  minAngle: number;
  /** By region, in the user's units. */
  maxAreas: number[];
  maxVertices: number;
}

/** An off-centre stays a little nearer than the limit allows, so that the triangle it makes is not borderline. */
const OFF_CENTRE_MARGIN = 0.95;

class Refinement {
  readonly #caller: string;
  readonly #edges: HalfEdges;
  readonly #plane: Plane;
  readonly #constraints: Constraint[];
  readonly #quality: Quality;
  /** Twice the largest area of each region, in the plane's units. */
  readonly #limits: number[];
  readonly #inputCount: number;
  /** The constraint that each added point lies on, or NONE. */
  readonly #hosts: number[] = [];
  /** The triangles that have yet to be judged. */
  readonly #changed = new Set<number>();
  /** The triangles that were bad when judged, by the rank of their shortest edge's length. */
  readonly #buckets = new Map<number, number[]>();

  constructor(caller: string, edges: HalfEdges, constraints: Constraint[], quality: Quality) {
    this.#caller = caller;
    this.#edges = edges;
    this.#plane = edges.plane;
    this.#constraints = constraints;
    this.#quality = quality;
    this.#limits = quality.maxAreas.map((area) => 2 * edges.plane.scale(Math.sqrt(area)) ** 2);
    this.#inputCount = edges.plane.count;
  }

  run(): void {
    const { region } = this.#edges, { maxVertices } = this.#quality;
    let fewest = 0;
    region.forEach((index, triangle) => {
      if (index === NONE) return;
      fewest += this.#twiceArea(triangle) / this.#limits[index];
      this.#changed.add(triangle);
    });
    if (fewest / 2 > maxVertices) {
      throw new ArgumentError(
        `${this.#caller}: maxArea needs over ${Math.floor(fewest / 2)} vertices, but maxVertices is ${maxVertices}`,
      );
    }
    this.#edges.onChange = (triangle) => this.#changed.add(triangle);
    for (let triangle = this.#nextBad(); triangle !== NONE; triangle = this.#nextBad()) this.#improve(triangle);
    this.#edges.onChange = undefined;
  }

  /**
   * A bad triangle, those with the shortest edges first: in any other order, large minimum angles are often not
   * reached.
   */
  #nextBad(): number {
    const buckets = this.#buckets;
    for (const triangle of this.#changed) {
      if (!this.#isBad(triangle)) continue;
      const rank = Math.floor(Math.log2(this.#squaredLength(this.#shortestEdge(triangle))));
      buckets.get(rank)?.push(triangle) ?? buckets.set(rank, [triangle]);
    }
    this.#changed.clear();
    while (buckets.size > 0) {
      const rank = Math.min(...buckets.keys()), bucket = buckets.get(rank)!, triangle = bucket.pop()!;
      if (bucket.length === 0) buckets.delete(rank);
      if (this.#isBad(triangle)) return triangle;
    }
    return NONE;
  }

  #twiceArea(triangle: number): number {
    const { origin } = this.#edges;
    return this.#plane.turn(origin[3 * triangle], origin[3 * triangle + 1], origin[3 * triangle + 2]);
  }

  #squaredLength(edge: number): number {
    return this.#plane.squaredDistance(this.#edges.origin[edge], this.#edges.origin[next(edge)]);
  }

  #shortestEdge(triangle: number): number {
    const first = 3 * triangle,
      shorter = this.#squaredLength(first + 1) < this.#squaredLength(first) ? first + 1 : first;
    return this.#squaredLength(first + 2) < this.#squaredLength(shorter) ? first + 2 : shorter;
  }

  /** The ends of a triangle's shortest edge, and the cotangent of the angle opposite, which is its smallest. */
  #base(triangle: number): { a: number; b: number; cotangent: number } {
    const plane = this.#plane, { origin } = this.#edges, edge = this.#shortestEdge(triangle);
    const a = origin[edge], b = origin[next(edge)], c = origin[previous(edge)];
    return { a, b, cotangent: plane.dot(a, b, plane.x[c], plane.y[c]) / this.#twiceArea(triangle) };
  }

  #isBad(triangle: number): boolean {
    if (this.#twiceArea(triangle) > this.#limits[this.#edges.region[triangle]]) return true;
    const { a, b, cotangent } = this.#base(triangle);
    return cotangent * Math.tan(this.#quality.minAngle) > 1 && !this.#spansSharpCorner(a, b);
  }

  #improve(triangle: number): void {
    const { x, y } = this.#plane, { minAngle } = this.#quality, { a, b, cotangent } = this.#base(triangle);
    // The circumcentre stands cot(smallest angle) / 2 edge lengths above the middle of the shortest edge.
    const height = Math.min(cotangent, OFF_CENTRE_MARGIN / Math.tan(minAngle / 2)) / 2;
    const px = (x[a] + x[b]) / 2 - height * (y[b] - y[a]), py = (y[a] + y[b]) / 2 + height * (x[b] - x[a]);
    this.#insert(triangle, px, py);
    this.#changed.add(triangle);
  }

  /** Whether a and b lie on one shell of a corner under 60°. Splitting a triangle on them would only breed another. */
  #spansSharpCorner(a: number, b: number): boolean {
    const plane = this.#plane, [first, second] = [a, b].map((point) => this.#hosts[point - this.#inputCount] ?? NONE);
    if (first === NONE || second === NONE || first === second) return false;
    const { from, to } = this.#constraints[first], other = this.#constraints[second];
    const apex = [from, to].find((end) => end === other.from || end === other.to);
    if (apex === undefined) return false;
    const radius = plane.squaredDistance(apex, a);
    return Math.abs(plane.squaredDistance(apex, b) - radius) < 1e-3 * radius && plane.squaredDistance(a, b) < radius;
  }

  /** Inserts a point of the triangle's circumcircle, unless a segment hides it or is too near: then that is split. */
  #insert(start: number, px: number, py: number): void {
    const edges = this.#edges, plane = this.#plane, { origin, segment, twin } = edges;
    const cavity = new Set([start]);
    let home = NONE, onEdge = NONE;
    for (const triangle of cavity) {
      let inside = true, touched = NONE, touches = 0;
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const a = origin[edge], b = origin[next(edge)], side = plane.side(a, b, px, py), opposite = twin[edge];
        if (side < 0) inside = false;
        if (side === 0) [touched, touches] = [edge, touches + 1];
        if (segment[edge] !== NONE) {
          if (side <= 0 || plane.dot(a, b, px, py) < 0) return this.#splitSegment(edge);
        } else if (!cavity.has(triangleOf(opposite)) && plane.inCircle(b, a, origin[previous(opposite)], px, py)) {
          cavity.add(triangleOf(opposite));
        }
      }
      if (inside && touches < 2) [home, onEdge] = [triangle, touched];
    }
    if (home === NONE) throw this.#outOfPrecision(origin[3 * start]);
    const point = this.#addPoint(px, py, NONE);
    if (onEdge === NONE) edges.splitTriangle(home, point);
    else edges.splitEdge(onEdge, point);
  }

  #splitSegment(edge: number): void {
    const plane = this.#plane, { x, y } = plane, { origin, segment, twin } = this.#edges;
    const ends = [origin[edge], origin[next(edge)]], a = Math.min(...ends), b = Math.max(...ends);
    let fraction = 0.5;
    if (a < this.#inputCount && b >= this.#inputCount) {
      // Cutting at a power of two from a corner gives all the segments that meet there pieces of one length.
      const length = Math.sqrt(plane.squaredDistance(a, b));
      fraction = 2 ** Math.round(Math.log2(length / 2)) / length;
    }
    const px = x[a] + fraction * (x[b] - x[a]), py = y[a] + fraction * (y[b] - y[a]);
    for (const side of [edge, twin[edge]]) {
      if (side === NONE) continue;
      const from = origin[side], to = origin[next(side)], apex = origin[previous(side)];
      if (!(plane.side(to, apex, px, py) > 0 && plane.side(apex, from, px, py) > 0)) throw this.#outOfPrecision(a);
    }
    this.#edges.splitEdge(edge, this.#addPoint(px, py, segment[edge]));
  }

  #addPoint(x: number, y: number, host: number): number {
    const { maxVertices } = this.#quality;
    if (this.#plane.count >= maxVertices) {
      throw new ConvergenceError(
        `${this.#caller}: refinement reached maxVertices (${maxVertices}); raise it or maxArea, or lower minAngle`,
      );
    }
    this.#hosts.push(host);
    return this.#plane.add(x, y);
  }

  #outOfPrecision(near: number): ConvergenceError {
    const plane = this.#plane, place = `(${plane.unscale(plane.x[near])}, ${plane.unscale(plane.y[near])})`;
    return new ConvergenceError(`${this.#caller}: points or segments near ${place} are too close together to refine`);
  }
}

/** Adds points until every triangle has the quality asked for. All boundary edges must lie on constraints. */
export function refine(caller: string, edges: HalfEdges, constraints: Constraint[], quality: Quality): void {
  new Refinement(caller, edges, constraints, quality).run();
}
