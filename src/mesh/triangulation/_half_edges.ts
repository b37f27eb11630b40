import type { Plane } from "./_plane.ts";

export const NONE = -1;

export const next = (edge: number): number => edge % 3 === 2 ? edge - 2 : edge + 1;
export const previous = (edge: number): number => edge % 3 === 0 ? edge + 2 : edge - 1;
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/** A triangulation as half-edges: triangle t has the edges 3t, 3t + 1 and 3t + 2, anticlockwise. */
export class HalfEdges {
  readonly plane: Plane;
  /** The point at which each edge starts. */
  readonly origin: number[];
  /** The same edge in the neighbouring triangle, or NONE. */
  readonly twin: number[];
  /** The segment that each edge lies on, or NONE. Such an edge is never flipped. */
  readonly segment: number[];
  /** The region of each triangle; NONE for one that has been cut away. */
  readonly region: number[];
  /** When set, it hears of each triangle that is made or changed. */
  onChange: ((triangle: number) => void) | undefined = undefined;

  constructor(plane: Plane, origin: ArrayLike<number>, twin: ArrayLike<number>) {
    this.plane = plane;
    this.origin = Array.from(origin);
    this.twin = Array.from(twin);
    this.segment = new Array(origin.length).fill(NONE);
    this.region = new Array(origin.length / 3).fill(0);
  }

  /** Flips edges until the triangulation is Delaunay, as far as the segments allow (Lawson, 1977). */
  makeDelaunay(): void {
    for (let edge = 0; edge < this.twin.length; edge++) {
      if (this.twin[edge] > edge && this.#isIllegal(edge)) this.#legalise([edge]);
    }
  }

  /** Adds a point that lies strictly inside a triangle. */
  splitTriangle(triangle: number, point: number): void {
    const { origin, region } = this, first = 3 * triangle, [a, b, c] = origin.slice(first, first + 3);
    const second = this.#addTriangle(b, c, point, region[triangle]);
    const third = this.#addTriangle(c, a, point, region[triangle]);
    this.#takeOver(second, first + 1);
    this.#takeOver(third, first + 2);
    origin[first + 2] = point;
    this.#link(first + 1, second + 2, NONE);
    this.#link(second + 1, third + 2, NONE);
    this.#link(third + 1, first + 2, NONE);
    this.onChange?.(triangle);
    this.#legalise([first, second, third]);
  }

  /** Adds a point on an edge. It may be off the edge by rounding, as long as no triangle turns over. */
  splitEdge(edge: number, point: number): void {
    const opposite = this.twin[edge], segment = this.segment[edge], rest = this.#splitOneSide(edge, point);
    const suspects = [previous(edge), next(rest)];
    if (opposite === NONE) this.#link(rest, NONE, segment);
    else {
      const oppositeRest = this.#splitOneSide(opposite, point);
      this.#link(edge, oppositeRest, segment);
      this.#link(rest, opposite, segment);
      suspects.push(previous(opposite), next(oppositeRest));
    }
    this.#legalise(suspects);
  }

  /** Ends `edge` at the point, and returns the edge of a new triangle that covers the rest of it. */
  #splitOneSide(edge: number, point: number): number {
    const { origin } = this, triangle = triangleOf(edge);
    const rest = this.#addTriangle(point, origin[next(edge)], origin[previous(edge)], this.region[triangle]);
    this.#takeOver(rest + 1, next(edge));
    origin[next(edge)] = point;
    this.#link(next(edge), rest + 2, NONE);
    this.onChange?.(triangle);
    return rest;
  }

  /** Returns the new triangle's first edge. */
  #addTriangle(a: number, b: number, c: number, region: number): number {
    this.twin.push(NONE, NONE, NONE);
    this.segment.push(NONE, NONE, NONE);
    const triangle = this.region.push(region) - 1;
    this.onChange?.(triangle);
    return this.origin.push(a, b, c) - 3;
  }

  #link(edge: number, opposite: number, segment: number): void {
    this.twin[edge] = opposite;
    this.segment[edge] = segment;
    if (opposite === NONE) return;
    this.twin[opposite] = edge;
    this.segment[opposite] = segment;
  }

  #takeOver(edge: number, old: number): void {
    this.#link(edge, this.twin[old], this.segment[old]);
  }

  #isIllegal(edge: number): boolean {
    const { origin, plane } = this, opposite = this.twin[edge];
    if (opposite === NONE || this.segment[edge] !== NONE) return false;
    const far = origin[previous(opposite)];
    return plane.inCircle(origin[edge], origin[opposite], origin[previous(edge)], plane.x[far], plane.y[far]);
  }

  #legalise(suspects: number[]): void {
    const { origin, twin } = this;
    while (suspects.length > 0) {
      const edge = suspects.pop()!;
      if (!this.#isIllegal(edge)) continue;
      const opposite = twin[edge], before = previous(edge), oppositeBefore = previous(opposite);
      origin[edge] = origin[oppositeBefore];
      origin[opposite] = origin[before];
      this.#takeOver(edge, oppositeBefore);
      this.#takeOver(opposite, before);
      this.#link(before, oppositeBefore, NONE);
      this.onChange?.(triangleOf(edge));
      this.onChange?.(triangleOf(opposite));
      suspects.push(edge, next(edge), opposite, next(opposite));
    }
  }
}
