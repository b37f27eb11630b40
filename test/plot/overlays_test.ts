import { assertClose } from "@sauro/sci/check";
import { Data, LinReg } from "@sauro/sci/ml";
import { plotBand, plotCost, plotErrorBars, plotHeatMap, plotLine, plotScatter } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { areaOf, marksOf, parse, textsOf } from "./svg.ts";

const x = [0, 1, 2];

Deno.test("error bars span ± their errors, or their given ends", () => {
  const barsOf = (figure) => marksOf(figure).links.filter(([from, to]) => from[0] === to[0]);
  assertClose(barsOf(plotErrorBars([0, 1], [2, 3], [1, 0.5])), [[[0, 3], [0, 1]], [[1, 3.5], [1, 2.5]]], 0.02);
  const uneven = plotErrorBars([0, 1], [2, 3], { low: [0, NaN], high: [2.5, 4] });
  assertClose(barsOf(uneven), [[[0, 2.5], [0, 0]]], 0.02);
  assert.ok(textsOf(uneven).includes("1 point left out: not finite."));
  assert.throws(() => plotErrorBars([0], [2], -1), /errors must be ≥ 0/);
  assert.throws(() => plotErrorBars([0], [2], { low: [0.1], high: [0.2] }), /not distances/);
});

Deno.test("a band covers its interval, in any order of x, and breaks at gaps", () => {
  const areasOf = (figure) => marksOf(figure).bands.map((band) => Math.abs(areaOf(band)));
  assertClose(areasOf(plotBand([2, 0, 1], [0, 0, 0], [1, 1, 3])), [4], 0.03);
  assertClose(areasOf(plotBand([0, 1, 2, 3, 5], [0, 0, NaN, 0, 0], [1, 1, 1, 1, 1])), [1, 2], 0.03);
  assert.throws(() => plotBand([0], [2], [1]), /high\[0\] must be at least low\[0\] = 2/);
});

Deno.test("long bands and many error bars stay small, and keep their extremes", () => {
  const long = new Float64Array(50_000).map((_, i) => i);
  const low = long.map(() => 0);
  const high = long.map((i) => i === 12_345 ? 9 : 1);
  const band = plotBand(long, low, high);
  assertClose(Math.max(...marksOf(band).bands[0].runs[0].map(([, y]) => y)), 9, 0.05);
  const bars = plotErrorBars(long, low, high);
  assert.ok(textsOf(bars).includes("50,000 error bars merged, keeping the extremes."));
  for (const figure of [band, bars]) assert.ok(figure.toSvg().length < 60_000);
});

Deno.test("points, error bars and bands take the colour of their own series", () => {
  const first = plotLine(x, [0, 1, 0]);
  const second = plotLine(x, [2, 3, 2], { label: "b" });
  const { lines, dotFills, bands } = marksOf(first.overlay(
    plotScatter([0, 2], [2, 2]),
    second,
    plotScatter([1], [3]),
    plotErrorBars(x, [0, 1, 0], 0.1),
    plotBand(x, [-1, -1, -1], [4, 6, 4]),
    plotBand([5, 6], [0, 0], [1, 1], { label: "b" }),
  ));
  const [a, b] = lines.map(({ stroke }) => stroke);
  assert.notEqual(a, b);
  assert.deepEqual([dotFills[0], dotFills[1], bands[0].fill, bands[1].fill], [a, b, b, b]);
  assert.ok(![a, b].includes(dotFills[2]), "a second set of points on one line has its own colour");
  assert.deepEqual(marksOf(first.overlay(plotScatter(x, [0, 1, 0], { color: "red" }))).dotFills, ["red"]);
});

Deno.test("dates stand under their ticks, in UTC", () => {
  const dates = ["2023-11-01", "2024-01-01", "invalid", "2024-05-01"].map((text) => new Date(text));
  const figure = plotScatter(dates, [1, 2, 3, 4]);
  const document = parse(figure);
  const january = [...document.querySelectorAll("text")].find((text) => text.textContent === "Jan2024");
  const dot = document.querySelectorAll("circle")[1];
  assertClose(
    parseFloat(january.getAttribute("transform").slice("translate(".length)),
    Number(dot.getAttribute("cx")),
    0.1,
  );
  assert.ok(textsOf(figure).includes("1 point left out: not finite."));
  assert.ok(textsOf(plotLine([new Date("2024-02-29")], [1])).some((text) => text.includes("29")));
  assert.throws(() => plotLine([dates[0], 5], [1, 2]), /x\[1\] must be a Date/);
  assert.throws(() => plotLine(dates, [1, 2, 3, 4], { xScale: "log" }), /holds dates/);
});

Deno.test("a diverging scale leaves values near 0 pale, even on its shorter side", () => {
  const fillsOf = (row) => marksOf(plotHeatMap([row, row], { levels: 10 })).rects.map(({ fill }) => fill);
  const [lopsided] = fillsOf([-0.5, 9.5]);
  const red = (fill) => parseInt(fill.slice(1, 3), 16);
  assert.ok(red(lopsided) > 225, `${lopsided} should be nearly white`);
  assert.ok(red(fillsOf([-9.5, 0.5])[0]) < 70);
});

Deno.test("the colour bar of a cost has round ticks", () => {
  const model = new LinReg(Data.fromRawXY([[0, 1], [1, 3], [2, 2], [3, 5]]));
  model.train();
  const ticks = [...parse(plotCost(model, -1, 0)).querySelectorAll('[aria-label="legend"] text[font-size]')];
  assert.ok(ticks.length >= 8);
  for (const { textContent } of ticks) assert.match(textContent, /^(0\.\d5?|\d(\.5)?|\d\d)$/);
});
