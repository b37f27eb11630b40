import { assertClose } from "@sauro/sci/check";
import { Bspline, Nurbs } from "@sauro/sci/geometry";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { anyNurbs, range, refuses } from "./support.ts";

const bent = (knot) => new Nurbs([1], [[0, 0, knot, 1, 1]], [[0, 0], [1, 1], [2, 1]]);

testOnBackends("a knot inserted beside another is that knot", () => {
  const refined = bent(0.3).krefine([[0.1 * 3]]);
  assertClose(refined.pointAndDerivs(0.3).first[0][0], 1 / 0.7, 1e-15);
  assert.deepEqual([...refined.knots(0)], [0, 0, 0.3, 0.3, 1, 1]);
  assert.deepEqual([...bent(0.5).krefine([[0.1 * 3, 0.3]]).knots(0)], [0, 0, 0.3, 0.3, 0.5, 1, 1]);
  refuses(() => bent(0.3).krefine([[1 - 2 ** -53]]), "ArgumentError", /strictly between 0 and 1/);
});

testOnBackends("knots given side by side are kept, and the span between them is never used", () => {
  assertClose(bent(0.1 * 3).pointAndDerivs(0.3).first[0][0], 1 / 0.7, 1e-15);
  for (const start of [0, 1000]) {
    const knots = [0, 0, 0.3, 0.3, 1, 1, 1].map((knot) => start + knot);
    knots[3] *= 1 + 2 ** -52;
    knots[4] *= 1 - 2 ** -52;
    const spline = new Bspline(knots, 1, [[0], [1], [1], [2], [2]]);
    assert.deepEqual([...spline.knots], knots);
    assert.equal(spline.elements().length, 2);
    for (const t of knots.slice(2)) assertClose(spline.pointAndDerivs(t).first[0], 1 / 0.7, 1e-11);
  }
});

Deno.test("knots graded towards 0 stay distinct", () => {
  assertClose(bent(1e-20).point(5e-21, 2), [0.5, 0.5], 1e-15);
});

testOnBackends("inserting a rounded copy of a knot changes no derivative there", () => {
  const property = fc.property(anyNurbs, fc.constantFrom(-2, -1, 1, 2), (nurbs, ulps) => {
    fc.pre(nurbs.degrees[0] > 0);
    const u = range(nurbs.gnd).map((d) => nurbs.uFromR(d, 0.2345));
    const along = (knot) => u.map((_, d) => d === 0 ? [knot] : []);
    const beside = u[0] * (1 + ulps * Number.EPSILON);
    const refined = nurbs.krefine(along(u[0])).krefine(along(beside));
    for (const at of [u, u.with(0, beside)]) {
      assertClose(refined.pointAndDerivs(at).first, nurbs.pointAndDerivs(at).first, 1e-11);
    }
  });
  fc.assert(property, { numRuns: 30 });
});
