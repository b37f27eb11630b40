import { ArgumentError, DimensionError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { BezierQuad, Bspline, factoryNurbs, factoryTfinite, Grid } from "@sauro/sci/geometry";
import { CELL_TYPES, cellKind, genQuadRegionHL, genRing2d, Mesh } from "@sauro/sci/mesh";
import { plotGraphPartition, plotGrid, plotMesh, plotNurbs, plotPartition } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { areaOf, marksOf, parse, textsOf } from "./svg.ts";

const faces = (figure) =>
  [...parse(figure).querySelectorAll("svg[overflow] path[fill]")].map((path) => path.getAttribute("fill")).filter((
    fill,
  ) => fill !== "none");

Deno.test("a curve is drawn with its control polygon and knots", () => {
  const { lines: [polygon, circle], dots } = marksOf(plotNurbs(factoryNurbs.curve2dCircle(0, 0, 1)));
  for (const point of circle.runs[0]) assertClose(Math.hypot(...point), 1, 0.01);
  for (const [x, y] of polygon.runs[0]) assertClose(Math.max(Math.abs(x), Math.abs(y)), 1, 0.01);
  assert.equal(dots.length, 9 + 5);
  const control = [[0, 0], [1, 2], [2, 0]], bare = { control: false, elements: false };
  const [bezier, spline] = [new BezierQuad(control), new Bspline([0, 0, 0, 1, 1, 1], 2, control)].map((curve) =>
    marksOf(plotNurbs(curve, bare))
  );
  for (const [x, y] of [...bezier.lines[0].runs[0], ...spline.lines[0].runs[0]]) assertClose(y, x * (2 - x), 0.01);
  assert.deepEqual(spline.dots, []);
  for (const shape of [{}, new Bspline([0, 0, 1, 1], 1)]) assert.throws(() => plotNurbs(shape), ArgumentError);
});

Deno.test("a flat surface covers its area and shows its elements; a solid is drawn in space", () => {
  const { areas, lines } = marksOf(
    plotNurbs(factoryNurbs.surf2dQuarterRing(0, 0, 1, 2).krefineN(3), { control: false }),
  );
  assertClose(areaOf(areas[0]), 0.75 * Math.PI, 0.02);
  assert.equal(lines[0].runs.length, 8);
  assert.ok(textsOf(plotNurbs(factoryNurbs.solidQuarterRing(0, 0, 0, 1, 2, 1))).includes("z"));
});

Deno.test("contours over a curved grid follow the values", () => {
  const grid = Grid.fromTransfinite(factoryTfinite.surf2dQuarterRing(1, 3), [4, 25]);
  const values = grid.nodes().toArray().map((x) => Math.hypot(...x)),
    { areas, lines } = marksOf(plotGrid(grid, { values, levels: [2] }));
  assertClose(areas.map(areaOf), [2 * Math.PI, 1.25 * Math.PI], 0.04);
  assert.equal(lines[0].runs.length, 4 + 25);
  assert.throws(() => plotGrid(grid, { values: [1] }), DimensionError);
  assert.throws(() => plotGrid({}), ArgumentError);
});

Deno.test("in space, the nearest face is painted last", () => {
  const grid = Grid.fromBox([0, 0, 0], [1, 1, 1], [2, 3, 4]), values = grid.nodes().column(2);
  const [above, below] = [90, -90].map((elevation) => faces(plotGrid(grid, { values, elevation })));
  assert.equal(above.length, 2 * (2 + 3 + 6));
  // The top has the highest values, which are dark.
  assert.ok(above.at(-1) < "#40" && below.at(-1) > "#e0", `${above.at(-1)} ${below.at(-1)}`);
});

Deno.test("every kind of cell is drawn whole", () => {
  for (const type of CELL_TYPES) {
    const { nodes, ndim, shape, faces: sides } = cellKind(type),
      mesh = new Mesh(nodes, [{ type, vertices: nodes.map((_, i) => i) }]);
    const figure = plotMesh(mesh, { values: mesh.vertices.column(0), levels: [0.5] });
    if (ndim === 1) assertClose(marksOf(figure).dots, [[-1, 0], [1, 0]], 0.02);
    if (ndim === 2) {
      assertClose(marksOf(figure).areas.slice(-2).map(areaOf), shape === "tri" ? [0.5, 0.125] : [4, 1], 0.02);
    }
    if (ndim === 3) assert.equal(faces(figure).length % sides.length, 0);
  }
  const { areas: [ring] } = marksOf(plotMesh(genRing2d("qua9", 1, 8, 1, 2, 2 * Math.PI)));
  assert.equal(ring.runs.length, 2);
  assertClose(areaOf(ring), 3 * Math.PI, 0.06);
});

Deno.test("cell values and parts colour their own cells", () => {
  const mesh = genQuadRegionHL("qua4", 4, 1, 0, 4, 0, 1), parts = [2, 0, 0, 0];
  assertClose(marksOf(plotMesh(mesh, { cellValues: parts })).areas.map(areaOf), [1, 3], 0.04);
  assertClose(marksOf(plotPartition(mesh, { parts })).areas.map(areaOf), [1, 3], 0.04);
  assert.deepEqual(textsOf(plotPartition(mesh.withParts(parts))).filter((text) => text.startsWith("part")), [
    "part 0 (3)",
    "part 2 (1)",
  ]);
  const holed = new Mesh(mesh.vertices, mesh.cells.map((cell, i) => ({ ...cell, disabled: i === 1 })));
  assertClose(areaOf(marksOf(plotMesh(holed)).areas[0]), 3, 0.04);
  assert.throws(() => plotPartition(mesh, { parts: [0, 0, 0, -1] }), /parts\[3\]/);
  assert.throws(() => plotMesh(mesh, { values: [], cellValues: [] }), /cannot both/);
  assert.throws(() => plotMesh({}), /must be a Mesh/);
});

Deno.test("a graph's cut edges are set apart", () => {
  const points = [[0, 0], [1, 1], [2, 0]], figure = plotGraphPartition(points, [[0, 1], [1, 2]], [0, 0, 1]);
  assertClose(marksOf(figure).lines[1].runs, [[[1, 1], [2, 0]]], 0.02);
  assert.ok(textsOf(figure).includes("cut (1)"));
  assert.throws(() => plotGraphPartition(points, [[0, 3]], [0, 0, 1]), /a vertex of edge 0/);
  assert.throws(() => plotGraphPartition(points, [[0, 1, 2]], [0, 0, 1]), DimensionError);
});
