// Contours of values at the vertices of any triangulation: a sampled rectangle, a curved grid or a mesh. Plot's own
// contours take rectangles only. The ends of each segment are named by the edge they lie on, so joining them is exact.

import { isDrawable } from "./render/axis.ts";
import type { Trace } from "./render/scene.ts";

type Segment = [from: number, to: number];

/** Joins directed segments into runs: first those that have a beginning, then the loops. */
function joined(segments: readonly Segment[], place: (node: number) => [number, number]): Trace {
  const onward = new Map<number, number[]>(), ends = new Set(segments.map(([, to]) => to));
  for (const [from, to] of segments) onward.get(from)?.push(to) ?? onward.set(from, [to]);
  const x: number[] = [], y: number[] = [], starts = segments.map(([from]) => from);
  for (const start of [...starts.filter((node) => !ends.has(node)), ...starts]) {
    if (onward.get(start)!.length === 0) continue;
    for (let node: number | undefined = start; node !== undefined; node = onward.get(node)?.pop()) {
      const [u, v] = place(node);
      x.push(u);
      y.push(v);
    }
    x.push(NaN);
    y.push(NaN);
  }
  return { x, y };
}

/** The sides of some polygons that no other shares, running anticlockwise round the region that they cover. */
function boundaryOf({ x, y }: Trace, polygons: Iterable<ArrayLike<number>>): Segment[] {
  const count = x.length, balance = new Map<number, number>();
  for (const polygon of polygons) {
    const turn = turnOf({ x, y }, polygon);
    for (let k = 0; k < polygon.length; k++) {
      const a = polygon[k], b = polygon[(k + 1) % polygon.length], edge = Math.min(a, b) * count + Math.max(a, b);
      const sum = (balance.get(edge) ?? 0) + (a < b ? turn : -turn);
      if (sum === 0) balance.delete(edge);
      else balance.set(edge, sum);
    }
  }
  return [...balance].flatMap(([edge, sum]) => {
    const low = Math.floor(edge / count), high = edge % count;
    return Array<Segment>(Math.abs(sum)).fill(sum > 0 ? [low, high] : [high, low]);
  });
}

/** 1 for an anticlockwise polygon and −1 for a clockwise one. */
function turnOf({ x, y }: Trace, polygon: ArrayLike<number>): number {
  const origin = polygon[0];
  let area = 0;
  for (let k = 2; k < polygon.length; k++) {
    const a = polygon[k - 1], b = polygon[k];
    area += (x[a] - x[origin]) * (y[b] - y[origin]) - (x[b] - x[origin]) * (y[a] - y[origin]);
  }
  return area < 0 ? -1 : 1;
}

/** The closed outline of the region that some polygons cover. */
export function outline(vertices: Trace, polygons: Iterable<ArrayLike<number>>): Trace {
  return joined(boundaryOf(vertices, polygons), (i) => [vertices.x[i], vertices.y[i]]);
}

/** How far from vertex `inside` towards vertex `outside` the level is crossed, from 0 to 1. */
export type Crossing = (inside: number, outside: number, level: number) => number;

/** Values over a triangulation. A triangle with a value that is not finite is a hole. */
export class Relief {
  readonly vertices: Trace;
  readonly values: ArrayLike<number>;
  readonly #triangles: number[][];
  readonly #crossing: Crossing;
  #boundary: Segment[] | undefined;

  /** By default the values are linear along each edge. */
  constructor(vertices: Trace, triangles: readonly number[][], values: ArrayLike<number>, crossing?: Crossing) {
    this.vertices = vertices;
    this.values = values;
    this.#triangles = triangles.filter((triangle) => triangle.every((i) => isDrawable(values[i])))
      .map((triangle) => turnOf(vertices, triangle) > 0 ? triangle : [...triangle].reverse());
    this.#crossing = crossing ?? ((a, b, level) => (values[a] - level) / (values[a] - values[b]));
  }

  /** The lines on which the value equals `level`. */
  isolines(level: number): Trace {
    return this.#joined(this.#cuts(level), level);
  }

  /** The closed outline of the region where the value is at least `level`. */
  above(level: number): Trace {
    const segments = this.#cuts(level);
    for (const [a, b] of this.#boundary ??= boundaryOf(this.vertices, this.#triangles)) {
      const from = this.values[a] >= level, to = this.values[b] >= level;
      if (from || to) segments.push([this.#node(from ? a : b, a), this.#node(to ? b : a, b)]);
    }
    return this.#joined(segments, level);
  }

  /** The name of the crossing between two vertices, or of a vertex that is given twice. */
  #node(inside: number, outside: number): number {
    return inside * this.values.length + outside;
  }

  /** In each triangle, the segment from where its sides leave the region to where they return. */
  #cuts(level: number): Segment[] {
    const { values } = this, segments: Segment[] = [];
    for (const triangle of this.#triangles) {
      let leaves = -1, returns = -1;
      for (let k = 0; k < 3; k++) {
        const a = triangle[k], b = triangle[k === 2 ? 0 : k + 1], from = values[a] >= level, to = values[b] >= level;
        if (from && !to) leaves = this.#node(a, b);
        if (to && !from) returns = this.#node(b, a);
      }
      if (leaves >= 0) segments.push([leaves, returns]);
    }
    return segments;
  }

  #joined(segments: Segment[], level: number): Trace {
    const { x, y } = this.vertices;
    return joined(segments, (node) => {
      const a = Math.floor(node / x.length), b = node % x.length, part = a === b ? 0 : this.#crossing(a, b, level);
      return [x[a] + part * (x[b] - x[a]), y[a] + part * (y[b] - y[a])];
    });
  }
}
