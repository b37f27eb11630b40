import { assertClose } from "@sauro/sci/check";
import { factoryTfinite, Metrics, Transfinite } from "@sauro/sci/geometry";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { anyReference, assertDerivs, range, refuses } from "./support.ts";

const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];

/** Each map, with its formula in terms of (1 + r)/2 and so on. */
const MAPS = [
  [factoryTfinite.surf2dQuad([0, 0], [2, 0], [3, 2], [0, 1]), (r, s) => [2 * r + r * s, s + r * s]],
  [factoryTfinite.surf2dQuarterRing(1, 3), (r, s) => polar(1 + 2 * r, Math.PI * s / 2)],
  [factoryTfinite.surf2dHalfRing(1, 3), (r, s) => polar(1 + 2 * r, Math.PI * s)],
  [
    factoryTfinite.surf2dQuarterPerfLozenge(1, 3),
    (r, s) => polar(1 - r, Math.PI * s / 2).map((x, k) => x + 3 * r * [1 - s, s][k]),
  ],
  [factoryTfinite.solidCube(1, 2, 3), (r, s, t) => [r, 2 * s, 3 * t]],
  [factoryTfinite.solidQuarterRing(1, 3, 5), (r, s, t) => [5 * r, ...polar(1 + 2 * s, Math.PI * t / 2)]],
];

Deno.test("each factory map follows its formula, and its derivatives match differences", () => {
  fc.assert(
    fc.property(anyReference, (reference) => {
      for (const [map, formula] of MAPS) {
        const u = reference.slice(0, map.ndim);
        assertClose(map.point(u), formula(...u.map((r) => (1 + r) / 2)), 1e-14);
        assertDerivs((at) => map.pointAndDerivs(at), u.map((r) => 0.9 * r), 1e-9);
      }
    }),
    { numRuns: 4 },
  );
});

Deno.test("a solid with six curved faces meets them, and its derivatives match differences", () => {
  // x = u + 0.1·sin(A·u), whose derivatives all differ.
  const A = [[1, 0.5, -0.7], [0.3, -1.1, 0.8], [0.9, 0.6, 0.4]],
    phase = (row, u) => row[0] * u[0] + row[1] * u[1] + row[2] * u[2];
  const x = (u) => A.map((row, c) => u[c] + 0.1 * Math.sin(phase(row, u)));
  const dx = (u, i) => A.map((row, c) => +(c === i) + 0.1 * row[i] * Math.cos(phase(row, u)));
  const ddx = (u, i, j) => A.map((row) => -0.1 * row[i] * row[j] * Math.sin(phase(row, u)));
  const onFaces = (f) =>
    range(6).map((k) => (p, q) => f([p, q].toSpliced(k >> 1, 0, k & 1 ? 1 : -1), ...range(3).toSpliced(k >> 1, 1)));
  const map = new Transfinite(
    onFaces(x),
    onFaces((u, i, j) => [dx(u, i), dx(u, j)]),
    onFaces((u, i, j) => [ddx(u, i, i), ddx(u, j, j), ddx(u, i, j)]),
  );
  const u = [0.3, -0.6, 0.7];
  for (const k of range(6)) {
    assertClose(map.point(u.with(k >> 1, k & 1 ? 1 : -1)), x(u.with(k >> 1, k & 1 ? 1 : -1)), 1e-14);
  }
  assertDerivs((at) => map.pointAndDerivs(at), u, 1e-10);
});

const SIDES = [(s) => [0, 1 + s], (s) => [2, 2 + 2 * s], (r) => [1 + r, 0], (r) => [1 + r, 3 + r]];
const SLOPES = [() => [0, 1], () => [0, 2], () => [1, 0], () => [1, 1]];

Deno.test("without second derivatives of the sides, the twist remains", () => {
  assertClose(new Transfinite(SIDES, SLOPES).pointAndDerivs([0.2, 0.4]).second, [[[0, 0], [0, 0.5]], [[0, 0.5], [
    0,
    0,
  ]]], 1e-15);
});

Deno.test("bad sides and parameters are named", () => {
  refuses(() => new Transfinite(SIDES.slice(1), SLOPES), "ArgumentError", /4 functions \(2D\) or 6/);
  refuses(() => new Transfinite(SIDES), "ArgumentError", /first must be a list/);
  refuses(() => new Transfinite(SIDES, SLOPES.with(2, 1)), "ArgumentError", /first\[2\] must be a function/);
  refuses(
    () => new Transfinite(SIDES.with(3, (r) => [1 - r, 3 - r]), SLOPES),
    "ArgumentError",
    /sides 0 and 3 must meet at u = \(-1, 1\)/,
  );
  refuses(
    () => new Transfinite(SIDES.with(0, () => [NaN, 0]), SLOPES),
    "ArgumentError",
    /sides\[0\] must return 2 finite numbers.*\(NaN,0\)/,
  );
  refuses(() => new Transfinite(SIDES.map(() => () => [1, 1]), SLOPES), "ArgumentError", /degenerate/);
  refuses(() => factoryTfinite.surf2dQuad([0, 0], [1, 1], [2, 2], [3, 3]), "ArgumentError", /degenerate/);
  refuses(() => MAPS[0][0].point([0, 1.01]), "ArgumentError", /u\[1\] must be in the domain \[-1, 1\]/);
  refuses(() => MAPS[0][0].point(0), "ArgumentError", /2 reference coordinates/);
});

Deno.test("the worked metrics of the quarter ring", () => {
  const metrics = new Metrics([0, 0], factoryTfinite.surf2dQuarterRing(1, 3).pointAndDerivs([0, 0])),
    square = Math.PI ** 2;
  assertClose(metrics.covarMatrix.toArray(), [[1, 0], [0, square / 4]], 1e-14);
  assertClose(metrics.contraMatrix.toArray(), [[1, 0], [0, 4 / square]], 1e-14);
  assertClose(metrics.gammaS, [[[0, 0], [0, -square / 8]], [[0, 0.5], [0.5, 0]]], 1e-14);
  assertClose([...metrics.lcoeff, metrics.detCovarMatrix], [-0.5, 0, square / 4], 1e-14);
  assert.equal(metrics.homogeneous, false);
});

Deno.test("metrics are homogeneous without second derivatives, and judge degeneracy at any scale", () => {
  const metrics = new Metrics([0, 0], { x: [0, 0], first: [[1e-20, 0], [1e-20, 1e10]] });
  assert.deepEqual([metrics.homogeneous, ...metrics.lcoeff], [true, 0, 0]);
  assertClose(metrics.contraBasis, [[1e20, -1e-10], [0, 1e-10]], 0, { relative: 1e-15 });
  refuses(
    () => new Metrics([0, 0], { x: [0, 0], first: [[0.1, 0.3], [0.3, 0.9]] }),
    "ArgumentError",
    /degenerate at u = \(0, 0\)/,
  );
  refuses(() => new Metrics([0, 0], { x: [0, 0], first: [[1, 0]] }), "DimensionError", /first has length 1/);
  refuses(() => new Metrics([0, 0], { x: [0, 0] }), "ArgumentError", /first must be a list/);
  refuses(() => new Metrics([0, 0]), "ArgumentError", /derivs must be/);
});
