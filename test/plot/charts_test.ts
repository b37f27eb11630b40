import { ArgumentError, DimensionError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import {
  plotBars,
  plotBoxes,
  plotErrorBars,
  plotHeatMap,
  plotHistogram,
  plotLine,
  plotResiduals,
  plotRoc,
} from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { marksOf, parse, textsOf } from "./svg.ts";

const rectsOf = (figure) => marksOf(figure).rects.map(({ x, y }) => [...x, ...y]);
const says = (figure, text) => assert.ok(textsOf(figure).includes(text), `${text} is not in ${textsOf(figure)}`);
const attributes = (figure, selector, name) =>
  [...parse(figure).querySelectorAll(`svg[overflow] ${selector}`)].map((mark) => Number(mark.getAttribute(name)));

Deno.test("a histogram's bars are its counts, or have an area of 1", () => {
  const values = [0.5, 1, 1.5, 3, 9, NaN];
  const figure = plotHistogram(values, { bins: [0, 1, 2, 4] });
  assertClose(rectsOf(figure), [[0, 1, 0, 1], [1, 2, 0, 2], [2, 4, 0, 1]], 0.02);
  says(figure, "1 value left out: not finite.");
  says(figure, "1 value left out: outside the bins.");
  const density = rectsOf(plotHistogram(values, { bins: [0, 1, 2, 4], density: true }));
  assertClose(density.map((rect) => rect[3]), [0.25, 0.5, 0.125], 0.003);
});

Deno.test("a histogram gives whole numbers a bin each, shows a lone outlier, and bins by ratio on a log axis", () => {
  const dice = Array.from({ length: 600 }, (_, i) => 1 + i % 6);
  assertClose(rectsOf(plotHistogram(dice)).map(([left]) => left), [0.5, 1.5, 2.5, 3.5, 4.5, 5.5], 0.02);
  const lopsided = new Float64Array(100_000).map((_, i) => i === 0 ? 1e3 : i / 1e5);
  const heights = attributes(plotHistogram(lopsided), "rect", "height");
  assert.equal(heights.length, 2);
  assert.ok(Math.min(...heights) >= 1.5);
  const decades = plotHistogram([3, 40, 500, 3000], { bins: 3, xScale: "log" });
  const widths = attributes(decades, "rect", "width");
  assertClose(widths, [widths[0], widths[0], widths[0]], 0.21);
  assert.doesNotMatch(decades.toSvg(), /left out/);
  assert.throws(() => plotHistogram([1], { bins: [2, 1] }), /plotHistogram: bins must hold two or more edges/);
  assert.throws(() => plotHistogram([1], { range: [0, 1], xScale: "log" }), /log axis/);
});

Deno.test("bars stand at their names, upright or on their side, alone or in groups", () => {
  const figure = plotBars(["a", "b"], [3, -1.2346]);
  assertClose(rectsOf(figure), [[-0.4, 0.4, 0, 3], [0.6, 1.4, -1.2346, 0]], 0.02);
  says(figure, "−1.23");
  const sideways = plotBars(["a", "b"], [3, 1], { horizontal: true });
  assertClose(rectsOf(sideways), [[0, 3, -0.4, 0.4], [0, 1, 0.6, 1.4]], 0.03);
  const groups = plotBars(["a", "b"], { old: [1, 2], new: [3, 4] });
  assertClose(rectsOf(groups), [[-0.4, 0, 0, 1], [0, 0.4, 0, 3], [0.6, 1, 0, 2], [1, 1.4, 0, 4]], 0.02);
  const fills = marksOf(groups).rects.map(({ fill }) => fill);
  assert.deepEqual([new Set(fills).size, fills[0], fills[1]], [2, fills[2], fills[3]]);
  assert.equal(plotBars(["a", "b"], new Map([["old", [1, 2]], ["new", [3, 4]]])).toSvg(), groups.toSvg());
  assert.throws(() => plotBars(["a"], { old: [1, 2] }), DimensionError);
  assert.throws(() => plotBars(["a"], { old: [1] }, { color: "red" }), /single series/);
});

Deno.test("on a log axis, bars grow both ways from the reference, even if the scale is chosen later", () => {
  const figure = plotBars(["win", "loss", "none"], [4, 0.25, 0], { horizontal: true, reference: 1 })
    .with({ xScale: "log" });
  const [line] = attributes(figure, '[aria-label="rule"] line', "x1");
  const lefts = attributes(figure, "rect", "x");
  const widths = attributes(figure, "rect", "width");
  assertClose([lefts[0], lefts[1] + widths[1], widths[0]], [line, line, widths[1]], 0.21);
  assert.ok(widths[0] > 100);
  says(figure, "1 point left out: not finite, or not positive on a log axis.");
  assert.throws(() => figure.with({ yScale: "log" }), /y axis holds names/);
});

Deno.test("a box has NumPy's quartiles, Tukey's whiskers and its outliers", () => {
  const figure = plotBoxes({ a: [1, 2, 3, 4, 5, 6, 7, 20, NaN], b: [] });
  const { links, lines, dots } = marksOf(figure);
  assertClose(rectsOf(figure), [[-0.3, 0.3, 2.75, 6.25]], 0.06);
  assertClose(lines[0].runs, [[[-0.3, 4.5], [0.3, 4.5]]], 0.06);
  const whiskers = links.filter(([from, to]) => from[0] === to[0]);
  assertClose(whiskers, [[[0, 2.75], [0, 1]], [[0, 6.25], [0, 7]]], 0.06);
  assertClose(dots, [[0, 20]], 0.06);
  says(figure, "1 value left out: not finite.");
  assert.throws(() => plotBoxes([1, 2], { groups: ["a"] }), DimensionError);
});

Deno.test("residuals are actual − predicted, against the predictions", () => {
  assertClose(marksOf(plotResiduals([1, 2, 5], [2, 2, 3])).dots, [[2, -1], [2, 0], [3, 2]], 0.02);
});

Deno.test("a ROC curve steps through the scores, and gives its area", () => {
  const actual = ["no", "yes", "no", "yes"];
  const scores = [0.1, 0.3, 0.5, 0.9];
  const figure = plotRoc(actual, scores).overlay(plotRoc(actual, scores, { positive: "no", label: "reversed" }));
  assertClose(marksOf(figure).lines[1].runs, [[[0, 0], [0, 0.5], [0.5, 0.5], [0.5, 1], [1, 1]]], 0.005);
  assert.match(textsOf(figure).join(" "), /chance AUC 0.750 AUC 0.250: reversed/);
  assert.throws(() => plotRoc([1, 1], [0, 1]), /plotRoc: actual must have two classes/);
});

Deno.test("names stay text, keep their ends when cut, and thin out when many", () => {
  const names = ['<b>&"', "a\0\ud800", `first ${"very ".repeat(50)}last`, "__proto__"];
  const values = [1, 2, 3, 4];
  const figures = [
    plotBars(names, values),
    plotBoxes(values, { groups: names, horizontal: true }),
    plotHeatMap([values], { columnNames: names }),
  ];
  for (const figure of figures) {
    for (const name of ['<b>&"', "a\ufffd\ufffd", "__proto__"]) says(figure, name);
    assert.ok(textsOf(figure).some((text) => /^first.*….*last$/.test(text) && text.length < 50));
  }
  const many = Array.from({ length: 500 }, (_, i) => `item ${i}`);
  const shown = textsOf(plotBars(many, many.map(() => 1))).filter((text) => text.startsWith("item"));
  assert.ok(shown.length > 20 && shown.length < 50);
});

Deno.test("figures overlay on names only where they agree", () => {
  const bars = plotBars(["a", "b"], [1, 2]);
  assertClose(marksOf(bars.overlay(plotErrorBars([0, 1], [1, 2], 0.5))).dots, [[0, 1], [1, 2]], 0.02);
  says(bars.overlay(plotBars(["a", "b", "c"], [1, 1, 1])), "c");
  assert.throws(() => bars.overlay(plotBars(["b", "a"], [1, 2])), /name 0 is "a" in one and "b"/);
  assert.throws(() => bars.overlay(plotLine([new Date(0)], [1])), ArgumentError);
});

Deno.test("any numbers give well-formed charts", () => {
  const values = fc.array(fc.double(), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(values, fc.constantFrom("linear", "log"), (y, yScale) => {
      parse(plotBars(y.map(String), y, { yScale, reference: 1 }));
      parse(plotBoxes(y, { yScale }));
      parse(plotHistogram(y, { xScale: yScale, density: true }));
      parse(plotErrorBars(y, y, y.map(Math.abs), { yScale }));
      parse(plotHeatMap([y]));
    }),
    { numRuns: 25 },
  );
});
