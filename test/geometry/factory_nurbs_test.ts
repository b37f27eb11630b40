import { assertClose } from "@sauro/sci/check";
import { factoryNurbs } from "@sauro/sci/geometry";
import { assertDerivs, range, refuses } from "./support.ts";

/** Requires `residual(x, y, z)` to vanish all over the shape, and over a refinement of it. */
function assertExact(nurbs, residual) {
  const axes = range(nurbs.gnd).map((d) => range(42).map((i) => nurbs.uFromR(d, 2 * i / 41 - 1)));
  for (const shape of [nurbs, nurbs.krefineN(3)]) {
    assertClose(shape.pointsOnGrid(axes).toArray().map((x) => residual(...x)), null, 1e-14);
  }
  assertDerivs((u) => nurbs.pointAndDerivs(u), axes.map((axis) => axis[15]), 1e-8);
}

Deno.test("the worked values", () => {
  assertClose(factoryNurbs.curve2dQuarterCircle(0, 0, 1).point(0.25, 2), [0.9297883010624, 0.3680947095619], 1e-13);
  assertClose(factoryNurbs.curve2dExample1().point(0.5, 2), [1.5, 1.6316326530612], 1e-13);
  assertClose(factoryNurbs.curve2dExample2().point(1.5, 2), [0.5078125, 0.0234375], 1e-15);
});

Deno.test("circles, cylinders, tori and hemispheres are exact", () => {
  const circle = factoryNurbs.curve2dCircle(1, -2, 3), cylinder = factoryNurbs.surf3dCylinder(1, -2, 4, 3, 5);
  const torus = factoryNurbs.surf3dTorus(1, -2, 4, 0.5, 3), octant = factoryNurbs.surf3dQuarterHemisphere(1, -2, 4, 3);
  for (const shape of [circle, factoryNurbs.curve2dQuarterCircle(1, -2, 3), cylinder]) {
    assertExact(shape, (x, y) => Math.hypot(x - 1, y + 2) - 3);
  }
  assertExact(torus, (x, y, z) => Math.hypot(Math.hypot(x - 1, y + 2) - 3, z - 4) - 0.5);
  assertExact(octant, (x, y, z) => Math.hypot(x - 1, y + 2, z - 4) - 3);
  assertClose(circle.points([0, 1, 2, 3], 2).toArray(), [[4, -2], [1, 1], [-2, -2], [1, -5]], 1e-15);
  assertClose(cylinder.point([1, 1]), [1, 1, 9], 1e-15);
  assertClose(torus.points([[0, 0], [1, 0], [2, 1]]).toArray(), [[4, -2, 3.5], [4.5, -2, 4], [1, 1, 4.5]], 1e-15);
  assertClose(octant.points([[0, 0], [1, 0], [0.3, 1]]).toArray(), [[4, -2, 4], [1, 1, 4], [1, -2, 7]], 1e-14);
});

Deno.test("flat surfaces", () => {
  const ring = factoryNurbs.surf2dQuarterRing(1, 1, 2, 3), plate = factoryNurbs.surf2dQuarterPlateHole1();
  assertExact(ring.extractSurfaces()[0], (x, y) => Math.hypot(x - 1, y - 1) - 2);
  assertClose(ring.points([[0.5, 0], [1, 1]], 2).toArray(), [[3.5, 1], [1, 4]], 1e-15);
  assertExact(plate.extractSurfaces()[2], (x, y) => Math.hypot(x, y) - 1);
  assertExact(plate.extractSurfaces()[3], (x, y) => Math.max(-x, y) - 4);
  assertClose(factoryNurbs.surf2dRectangleQL(1, 2, 4, 10).point([0.25, 0.5]), [2, 7, 0], 1e-15);
  assertClose(factoryNurbs.surf2dExample1().controlPoint([4, 1]), [1, 0.5, 0, 0.5], 0);
});

Deno.test("solids", () => {
  const hex = factoryNurbs.solidHex(range(8).map((l) => [l & 1, l & 2, l & 4]));
  assertClose(hex.point([0.1, 0.2, 0.3]), [0.1, 0.4, 1.2], 1e-15);
  const ring = factoryNurbs.solidQuarterRing(1, 2, 3, 1, 2, 5);
  assertClose(ring.points([[0, 0, 0], [1, 0.5, 1]]).toArray(), [[1, 3, 3], [6, 2, 4.5]], 1e-15);
  assertExact(ring.extractSurfaces()[3], (_, y, z) => Math.hypot(y - 2, z - 3) - 2);
  assertDerivs((u) => ring.pointAndDerivs(u), [0.2, 0.4, 0.7], 1e-9);
});

Deno.test("impossible shapes are refused", () => {
  refuses(() => factoryNurbs.curve2dCircle(0, 0, 0), "ArgumentError", /curve2dCircle: r must be a positive number/);
  refuses(() => factoryNurbs.surf2dQuarterRing(0, 0, 2, 1), "ArgumentError", /b must exceed/);
  refuses(() => factoryNurbs.solidHex([[0, 0, 0]]), "DimensionError", /8×3/);
});
