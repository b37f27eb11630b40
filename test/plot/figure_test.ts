import { ArgumentError, DimensionError, Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { arrange, plotContour, plotLine, plotPredicted, plotScatter } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { runDeno, runScript } from "../support/process.ts";
import { fc } from "../support/property.ts";
import { marksOf, parse, textsOf } from "./svg.ts";

const line = (options) => plotLine([0, 1, 2], [0, 4, 1], options);

Deno.test("SVG is made with no permission", async () => {
  const program = `import { plotLine } from "@sauro/sci/plot";
    console.log(JSON.stringify(plotLine([0, 1, 2], [0, 4, 1]).toSvg()));`;
  assert.equal(await runScript(program), line().toSvg());
});

Deno.test("the root module loads no plotting code", async () => {
  const modules = async (specifier) =>
    JSON.parse((await runDeno(["info", "--json", import.meta.resolve(specifier)])).stdout).modules.map((module) =>
      module.specifier
    )
      .filter((name) => /src\/plot\/|observablehq|linkedom/.test(name));
  assert.deepEqual(await modules("@sauro/sci"), []);
  assert.ok((await modules("@sauro/sci/plot")).some((name) => name.includes("observablehq")));
});

Deno.test("lines and points stand where the axes say, and overlays get their own colours", () => {
  const x = [0, 1, 2], figure = plotLine(x, [0, 4, 1]).overlay(plotScatter([3], [-2]), plotLine([0, 3], [1, 1]));
  x[0] = 9;
  const { lines, dots } = marksOf(figure);
  assertClose(lines[0].runs, [[[0, 0], [1, 4], [2, 1]]], 0.02);
  assertClose(dots, [[3, -2]], 0.02);
  assert.notEqual(lines[0].stroke, lines[1].stroke);
  assertClose(marksOf(line({ xRange: [2, 0] })).lines[0].runs, [[[0, 0], [1, 4], [2, 1]]], 0.02);
  const predicted = marksOf(plotPredicted([1, 2, 5], [2, 2, 4]));
  assertClose(predicted.dots, [[1, 2], [2, 2], [5, 4]], 0.02);
  for (const [u, v] of predicted.lines[0].runs[0]) assertClose(u, v, 0.02);
});

Deno.test("users' text stays text", () => {
  const label = '<script>&"', figure = line({ title: label, xLabel: label, yLabel: label, label });
  assert.equal(textsOf(figure).filter((text) => text === label).length, 4);
  assert.ok(textsOf(plotContour((x) => x, [0, 1], [0, 1], { label, samples: 2 })).includes(label));
  assert.doesNotMatch(figure.toHtml(), /<script/);
  assert.ok(textsOf(line({ label: "a\0b\ud800" })).includes("a\ufffdb\ufffd"));
  for (const color of ['red" onload="x', "url(#a)", "reddish", 5]) assert.throws(() => line({ color }), /CSS colour/);
  assert.equal(marksOf(line({ color: "rgb(1, 2, 3)" })).lines[0].stroke, "rgb(1, 2, 3)");
});

Deno.test("long text is wrapped or cut, and a long legend says what it leaves out", () => {
  const texts = textsOf(line({ title: "word ".repeat(500), label: "x".repeat(500) }));
  assert.equal(texts.filter((text) => text.endsWith("…")).length, 2);
  assert.ok(texts.every((text) => text.length < 90));
  const many = line({ label: "first", height: 200 }).overlay(
    ...Array.from({ length: 20 }, (_, i) => line({ label: `series ${i}` })),
  );
  const shown = textsOf(many).filter((text) => text.startsWith("series")).length;
  assert.ok(textsOf(many).includes(`${20 - shown} more`));
  assert.ok(!textsOf(many.with({ legend: false })).includes("first"));
});

Deno.test("a million points give a small file that says so, and keep their outliers", () => {
  const x = Matrix.random(1e6, 1).data, y = Matrix.random(1e6, 1, { seed: 1 }).data;
  y[123456] = 1.5;
  for (
    const [figure, note] of [[plotScatter(x, y), /1,000,000 points binned/], [
      plotLine(x.toSorted(), y),
      /1,000,000 points thinned/,
    ]]
  ) {
    const svg = figure.toSvg(), points = marksOf({ toSvg: () => svg }).lines.flatMap(({ runs }) => runs.flat());
    assert.ok(svg.length < 1e6, `${svg.length} bytes`);
    assert.match(svg, note);
    assertClose(points.reduce((top, [, v]) => Math.max(top, v), 0), 1.5, 0.01);
  }
  assert.ok(plotScatter(x, y, { width: 4000, height: 4000 }).toSvg().length < 3e6);
});

Deno.test("a long line keeps its detail where it is zoomed, and its gaps", () => {
  const x = new Float64Array(50_000).map((_, i) => i), y = x.map((i) => i === 30_005 ? NaN : i % 2);
  const { runs } = marksOf(plotLine(x, y, { xRange: [30_000, 30_010] })).lines[0];
  assert.deepEqual(runs.map((run) => run.length), [6, 6]);
});

Deno.test("what cannot be drawn leaves a gap and a note", () => {
  const figure = plotLine([1, 2, 3, 4, 5], [1, -2, NaN, 10, 1000]);
  assert.equal(marksOf(figure).lines[0].runs.length, 2);
  assert.ok(textsOf(figure).includes("1 point left out: not finite."));
  const texts = textsOf(figure.with({ yScale: "log" }));
  assert.ok(texts.some((text) => text.startsWith("2 points left out")) && texts.includes("100"));
  assert.ok(textsOf(plotScatter([], [])).includes("There is nothing to draw."));
});

Deno.test("any numbers give a well-formed figure", () => {
  const scale = fc.constantFrom("linear", "log"),
    options = fc.record({ xScale: scale, yScale: scale, equalAxes: fc.boolean() });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.double(), fc.double()), { maxLength: 3 }), options, (points, options) => {
      const [x, y] = [0, 1].map((d) => points.map((point) => point[d]));
      const contours = plotContour((u) => y[Math.round(u)] ?? 0, [0, 2], [0, 1], { samples: 3 });
      parse(arrange([plotLine(x, y, options).overlay(plotScatter(x, y)), contours]));
    }),
    { numRuns: 40 },
  );
});

Deno.test("options are kept, merged and validated", () => {
  const size = (figure) => ["width", "height"].map((name) => Number(parse(figure).documentElement.getAttribute(name)));
  assert.deepEqual(size(line({ width: 300, height: 200 })), [300, 200]);
  assert.deepEqual(size(arrange([line(), line(), line()], { columns: 2 }).with({ width: 300 })), [600, 800]);
  const merged = textsOf(line({ xLabel: "first" }).overlay(line({ xLabel: "second", yLabel: "up", title: "both" })));
  assert.deepEqual(["first", "second", "up", "both"].map((text) => merged.includes(text)), [true, false, true, true]);
  assert.ok(textsOf(arrange([line({ title: "inner" })], { title: "outer" })).includes("inner"));
  for (
    const options of [{ titel: "" }, { width: 1e9 }, { xRange: [1, 1] }, { xScale: "ln" }, { lineWidth: 0 }, {
      label: 1,
    }, null]
  ) {
    assert.throws(() => line(options), ArgumentError);
  }
  assert.throws(() => plotLine([1], [1, 2]), DimensionError);
  assert.throws(() => line({ xRange: [0, 1] }).with({ xScale: "log" }), /positive on a log axis/);
  assert.throws(() => arrange([line(), line()]).overlay(line()), /one panel/);
  for (const figures of [[], [{}], "figure"]) assert.throws(() => arrange(figures), ArgumentError);
});

Deno.test("a figure saves by extension, and displays itself in Jupyter", async () => {
  const folder = await Deno.makeTempDir(), figure = line();
  await figure.save(`${folder}/a.SVG`);
  await figure.save(`${folder}/a.html`);
  assert.equal(await Deno.readTextFile(`${folder}/a.SVG`), figure.toSvg());
  assert.match(await Deno.readTextFile(`${folder}/a.html`), /^<!doctype html>[^]*<svg /);
  await assert.rejects(figure.save(`${folder}/a.png`), /\.svg or \.html/);
  await Deno.remove(folder, { recursive: true });
  assert.deepEqual(figure[Symbol.for("Jupyter.display")](), { "image/svg+xml": figure.toSvg() });
});
