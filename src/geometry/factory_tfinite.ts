// The members of `factoryTfinite`.

import { ArgumentError, between } from "../core/mod.ts";
import { asCoordinates, difference } from "./_coordinates.ts";
import { checkRadii, checkShape } from "./_shape_arguments.ts";
import { type EdgeFunction, type FaceDerivsFunction, type FaceFunction, Transfinite } from "./transfinite.ts";

/** A curve on −1 ≤ p ≤ 1, and its first and second derivatives. */
type Edge = [EdgeFunction, EdgeFunction, EdgeFunction];
type Face = [FaceFunction, FaceDerivsFunction, FaceDerivsFunction];

function line(from: ArrayLike<number>, to: ArrayLike<number>): Edge {
  const [x0, y0, x1, y1] = [from[0], from[1], to[0], to[1]];
  return [
    (p) => [between(x0, x1, (1 + p) / 2), between(y0, y1, (1 + p) / 2)],
    () => [(x1 - x0) / 2, (y1 - y0) / 2],
    () => [0, 0],
  ];
}

/** An arc about the origin, anticlockwise from +x. */
function arc(radius: number, angle: number): Edge {
  const rate = angle / 2, cos = (p: number): number => radius * Math.cos(rate * (1 + p));
  const sin = (p: number): number => radius * Math.sin(rate * (1 + p));
  return [
    (p) => [cos(p), sin(p)],
    (p) => [-rate * sin(p), rate * cos(p)],
    (p) => [-rate * rate * cos(p), -rate * rate * sin(p)],
  ];
}

function region(edges: Edge[]): Transfinite {
  return new Transfinite(edges.map((edge) => edge[0]), edges.map((edge) => edge[1]), edges.map((edge) => edge[2]));
}

function quarterRing(a: number, b: number): Edge[] {
  return [arc(a, Math.PI / 2), arc(b, Math.PI / 2), line([a, 0], [b, 0]), line([0, a], [0, b])];
}

function quad(a: ArrayLike<number>, b: ArrayLike<number>, c: ArrayLike<number>, d: ArrayLike<number>): Edge[] {
  return [line(a, d), line(b, c), line(a, b), line(d, c)];
}

/** The solid that a region of the (y, z) plane sweeps out from x = 0 to h. Edges 2 and 3 must be straight. */
function extrusion(edges: Edge[], h: number): Transfinite {
  const lift = (x: number, yz: ArrayLike<number>): number[] => [x, yz[0], yz[1]];
  // An end is ruled by the lines from edge 0 to edge 1; `order` is the number of derivatives along t.
  const ruling = (order: number, t: number): Edge => line(edges[0][order](t), edges[1][order](t));
  const caps = [0, h].map((x): Face => [
    (s, t) => lift(x, ruling(0, t)[0](s)),
    (s, t) => [lift(0, ruling(0, t)[1](s)), lift(0, ruling(1, t)[0](s))],
    (s, t) => [[0, 0, 0], lift(0, ruling(2, t)[0](s)), lift(0, ruling(1, t)[1](s))],
  ]);
  const walls = edges.map(([curve, slope, bend]): Face => [
    (r, p) => lift(h * (1 + r) / 2, curve(p)),
    (_, p) => [[h / 2, 0, 0], lift(0, slope(p))],
    (_, p) => [[0, 0, 0], lift(0, bend(p)), [0, 0, 0]],
  ]);
  const faces = [...caps, ...walls];
  return new Transfinite(faces.map((face) => face[0]), faces.map((face) => face[1]), faces.map((face) => face[2]));
}

/** The bilinear map onto a quadrilateral: corner a is at (−1, −1), and b, c, d follow anticlockwise. */
export function surf2dQuad(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  c: ArrayLike<number>,
  d: ArrayLike<number>,
): Transfinite {
  const caller = "factoryTfinite.surf2dQuad";
  const corners = [a, b, c, d].map((corner, k) => asCoordinates(caller, "abcd"[k], corner, 2));
  const [p, q] = [difference(corners[2], corners[0]), difference(corners[3], corners[1])];
  if (p[0] * q[1] === p[1] * q[0]) {
    throw new ArgumentError(`${caller}: the mapping is degenerate: the corners, taken in turn, enclose no area`);
  }
  return region(quad(a, b, c, d));
}

/** A quarter ring: r runs from radius a to b, and s from +x to +y. */
export function surf2dQuarterRing(a: number, b: number): Transfinite {
  checkRadii("factoryTfinite.surf2dQuarterRing", a, b);
  return region(quarterRing(a, b));
}

/** A half ring: r runs from radius a to b, and s from +x through +y to −x. */
export function surf2dHalfRing(a: number, b: number): Transfinite {
  checkRadii("factoryTfinite.surf2dHalfRing", a, b);
  return region([arc(a, Math.PI), arc(b, Math.PI), line([a, 0], [b, 0]), line([-a, 0], [-b, 0])]);
}

/** A quarter of a perforated lozenge: r runs from the arc of radius a to the line from (b, 0) to (0, b). */
export function surf2dQuarterPerfLozenge(a: number, b: number): Transfinite {
  checkRadii("factoryTfinite.surf2dQuarterPerfLozenge", a, b);
  return region(quarterRing(a, b).with(1, line([b, 0], [0, b])));
}

/** The box [0, lx]×[0, ly]×[0, lz]. */
export function solidCube(lx: number, ly: number, lz: number): Transfinite {
  checkShape("factoryTfinite.solidCube", {}, { lx, ly, lz });
  return extrusion(quad([0, 0], [ly, 0], [ly, lz], [0, lz]), lx);
}

/** A thick quarter ring about the x axis: r runs from x = 0 to h, s from radius a to b, and t from +y to +z. */
export function solidQuarterRing(a: number, b: number, h: number): Transfinite {
  checkRadii("factoryTfinite.solidQuarterRing", a, b);
  checkShape("factoryTfinite.solidQuarterRing", {}, { h });
  return extrusion(quarterRing(a, b), h);
}
