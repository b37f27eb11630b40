import { ArgumentError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { Cdist, Halo, one, Sin } from "@sauro/sci/fields";
import { Foft } from "@sauro/sci/foft";
import { plotContour, plotFoft, plotT, plotX } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { areaOf, marksOf, textsOf } from "./svg.ts";

Deno.test("plotT draws F, G and H, or those asked for", () => {
  const wave = new Sin({ a: 1, b: 2, c: 0 }), figure = plotT(wave, 0, 3);
  ["f", "g", "h"].forEach((curve, panel) => {
    const [run] = marksOf(figure, panel).lines[0].runs;
    assertClose(run.map(([, y]) => y), run.map(([t]) => wave[curve](t)), 0.03 * 2 ** panel);
  });
  assert.ok(!textsOf(plotT(wave, 0, 3, { curves: ["g"] })).includes("F"));
  assert.throws(() => plotT(new Halo({ r: 1, xc: 0, yc: 0 }), 0, 1), /x must be/);
  for (const args of [[{}, 0, 1], [wave, 1, 1], [wave, 0, 1, { curves: [] }], [wave, 0, 1, { samples: 1e9 }]]) {
    assert.throws(() => plotT(...args), ArgumentError);
  }
});

Deno.test("plotX puts the zero level on the circle, and the arrows along the gradient", () => {
  const { lines, arrows } = marksOf(plotX(new Cdist({ r: 1, xc: 0, yc: 0 }), [-2, -2], [2, 2], { samples: 41 }));
  assert.equal(lines[0].runs.length, 1);
  for (const point of lines[0].runs[0]) assertClose(Math.hypot(...point), 1, 0.02);
  assert.equal(arrows.length, 256);
  for (const { at: [x, y], degrees } of arrows) assertClose(degrees, Math.atan2(x, y) * 180 / Math.PI, 3);
  const ball = new Halo({ r: 1, xc: 0, yc: 0, zc: 0 }),
    cut = plotX(ball, [-2, -2], [2, 2], { z: 0.6, arrows: false, samples: 41 });
  assertClose(Math.hypot(...marksOf(cut).lines[0].runs[0][0]), 0.8, 0.02);
  assert.ok(textsOf(cut).includes("In the plane z = 0.6."));
  assert.ok(!textsOf(plotX(one, [0, 0, 0], [9, 1, 1], { samples: 2 })).some((text) => /∇F|F = 0/.test(text)));
});

Deno.test("each band covers the area above its level, holes and all", () => {
  const figure = plotContour((x, y) => Math.hypot(x, y), [-2, 2], [2, -2], { levels: [1, 1.5], samples: 41 });
  assertClose(marksOf(figure).areas.map(areaOf), [16, 16 - Math.PI, 16 - 2.25 * Math.PI], 0.1);
  const half = plotContour((x) => Math.sqrt(x), [-1, 1], [0, 1], { samples: 5 });
  assertClose(areaOf(marksOf(half).areas[0]), 1, 0.01);
  assert.ok(textsOf(half).includes("10 of 25 values left out: not finite."));
  assert.throws(() => plotContour((x) => x, [0, 1], [0, 1], { levels: [2, 1] }), /levels\[1\] must be above 2/);
  assert.throws(() => plotContour(() => "1", [0, 1], [0, 1]), /the result of f/);
});

Deno.test("plotFoft draws points as curves, and numbers against t", () => {
  const foft = (terms) => new Foft({ range: [0, 2], segmentDivisor: 2, terms });
  const runs = (figure) => marksOf(figure).lines.map(({ runs }) => runs[0]);
  const parabola = [[0, 0], [1, 1], [2, 4]], terms = [(t) => t * t, (t) => 1 - t];
  assertClose(runs(plotFoft(foft((t) => [t * t, t]))), [[[0, 0], [1, 1], [4, 2]]], 0.02);
  assertClose(runs(plotFoft(foft((t) => [t * t, t]), { parametric: false }))[0], parabola, 0.02);
  assertClose(runs(plotFoft(foft(terms)))[0], parabola, 0.02);
  assert.ok(textsOf(plotFoft(foft(terms))).includes("term 1"));
  assertClose(runs(plotFoft(foft(terms), { op: "+" })), [[[0, 1], [1, 1], [2, 3]]], 0.02);
  assert.ok(textsOf(plotFoft(foft((t) => [t, t, t]))).includes("z"));
  for (const args of [[{}], [foft(() => "a")], [foft(terms), { parametric: true }]]) {
    assert.throws(() => plotFoft(...args), ArgumentError);
  }
});
