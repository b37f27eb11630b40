import { ArgumentError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { Data, LinReg, PolyDataMapper } from "@sauro/sci/ml";
import { plotCost, plotHistory, Plotter } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { areaOf, marksOf, textsOf } from "./svg.ts";

const rows = [[0, 0, 0], [1, 2, 1], [2, 4, 4], [3, 2, 1]], square = { xRange: [0, 3], yRange: [0, 3], samples: 21 };
const plotter = new Plotter(Data.fromRawXY(rows), {
  featureNames: ["length"],
  classNames: ["zero"],
  classColors: ["teal"],
});

Deno.test("data, classes and centroids", () => {
  assertClose(marksOf(plotter.dataY(1)).dots, rows.map(([, x, y]) => [x, y]), 0.02);
  assertClose(marksOf(plotter.dataClass(0, 1)).dots, [[0, 0], [1, 2], [3, 2], [2, 4]], 0.02);
  const texts = textsOf(plotter.dataClass(0, 1));
  for (const text of ["length", "x1", "zero", "class 1", "class 4"]) assert.ok(texts.includes(text), text);
  assert.ok(textsOf(plotter.dataClass(0, 1, { classes: [7, 7, 7, 7] })).includes("class 7"));
  assertClose(marksOf(plotter.centroids([[1, 2], [3, 5]], 1, 0)).dots.slice(2), [[2, 1], [5, 3]], 0.02);
});

Deno.test("a model is drawn with the other features at their means, through the mapper", () => {
  assertClose(marksOf(plotter.modelY(([x, y]) => x + 10 * y, 0)).lines[0].runs, [[[0, 20], [3, 23]]], 0.02);
  const mapper = new PolyDataMapper(2, 0, 1, 2),
    mapped = new Plotter(mapper.getMapped(rows, { useY: true }), { mapper });
  const [arc] = marksOf(mapped.modelC((x) => x[2] + x[4], 0, 1, 4, square)).lines[0].runs;
  assertClose(arc.map((point) => Math.hypot(...point)), arc.map(() => 2), 0.02);
  assert.ok(textsOf(plotter.modelC(() => 0, 0, 1, 1, square)).includes("The model does not cross 1 in this range."));
});

Deno.test("class regions have the right areas, for any number of classes", () => {
  const { areas } = marksOf(
    plotter.modelClass({ predict: ([x]) => ({ class: Math.min(4, Math.floor(x / 0.7)) }) }, 0, 1, square),
  );
  assertClose(areas.filter(({ fill }) => fill !== "#ffffff").map(areaOf), [9, 6.9, 4.8, 2.7, 0.6], 0.05);
  const { lines } = marksOf(plotter.modelClassOneVsAll([([x]) => x / 2, ([, y]) => y / 4], 0, 1, square));
  assertClose([lines[0].runs[0][0][0], lines[1].runs[0][0][1]], [1, 2], 0.02);
});

Deno.test("the cost is least at the trained parameters, and the history leads there", () => {
  const model = new LinReg(Data.fromRawXY([[0, 1], [1, 3], [2, 2], [3, 5]]));
  const { history } = model.trainNumerical({ history: true }), before = JSON.stringify(model);
  const { areas, lines, dots } = marksOf(plotCost(model, -1, 0, { history, levels: [0.35] }));
  const bowl = areas[1].runs.find((run) => areaOf({ runs: [run] }) < 0);
  for (const [bias, slope] of bowl) assertClose(model.cost({ bias, theta: [slope] }), 0.35, 0.004);
  assertClose([lines[0].runs[0][0], dots.at(-1)], [[0, 0], [1.1, 1.1]], 0.02);
  assert.ok(marksOf(plotCost(model, 0, -1, { samples: 21 })).areas.length > 8);
  assert.equal(JSON.stringify(model), before);
  assertClose(marksOf(plotHistory(history)).lines[0].runs[0][0], [0, history.costs[0]], 0.02);
  for (const args of [[model, 0, 0], [model, 1, 0], [{}, -1, 0]]) assert.throws(() => plotCost(...args), ArgumentError);
  assert.throws(() => plotHistory(undefined), /history: true/);
});

Deno.test("bad features, classes and models are refused", () => {
  for (
    const call of [
      () => new Plotter(rows),
      () => new Plotter(Data.fromRawX(rows)).dataY(0),
      () => new Plotter(Data.fromRawX(rows), { classMarkers: ["blob"] }),
      () => plotter.dataY(2),
      () => plotter.dataClass(0, 1, { classes: [0, 0.5, 1, 1] }),
      () => plotter.modelY({}, 0),
      () => plotter.modelC(() => 0, 1, 1),
      () => plotter.modelClass(() => NaN, 0, 1, square),
      () => plotter.modelClassOneVsAll([], 0, 1),
    ]
  ) assert.throws(call, ArgumentError);
});
