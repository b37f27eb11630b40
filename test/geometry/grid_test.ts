import { assertClose } from "@sauro/sci/check";
import { factoryNurbs, factoryTfinite, formatGridVtk, Grid, vecDot, writeGridVtk } from "@sauro/sci/geometry";
import { Matrix } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { lists, range, refuses, sum } from "./support.ts";

Deno.test("a rectangular 2D grid", () => {
  const grid = Grid.fromBox([1, 0], [5, 3], [3, 2]);
  assert.deepEqual([grid.ndim, grid.size, grid.npts(0), grid.npts(2), grid.umin(0), grid.umax(1)], [2, 6, 3, 1, -1, 1]);
  assert.deepEqual([grid.xmin(0), grid.xmax(1), grid.xlen(0)], [1, 3, 4]);
  assert.deepEqual(lists([grid.u(1, 1), grid.x(1, 1), grid.covarBasis(2, 1, 0, 1), grid.contraBasis(0, 0, 0, 0)]), [
    [0, 1],
    [3, 3],
    [0, 1.5],
    [0.5, 0],
  ]);
  assert.deepEqual([grid.detCovarMatrix(1, 1), grid.gammaS(1, 1, 0, 0, 1, 1), grid.lcoeff(1, 1, 0, 0)], [9, 0, 0]);
  assert.equal(grid.metrics(2, 1).homogeneous, true);
  assert.deepEqual(lists(range(4).map((k) => grid.edge(k))), [[0, 3], [2, 5], [0, 1, 2], [3, 4, 5]]);
  assert.deepEqual(lists([grid.boundary(21), grid.boundary(100), grid.face(0)]), [[3, 4, 5], [], []]);
  assert.deepEqual(lists(grid.tags.map((tag) => grid.unitNormal(tag, grid.boundary(tag)[0]))), [[-1, 0], [1, 0], [
    0,
    -1,
  ], [0, 1]]);
  const { x, y } = grid.meshgrid2d();
  assert.deepEqual([x.toArray(), y.toArray()], [[[1, 3, 5], [1, 3, 5]], [[0, 0, 0], [3, 3, 3]]]);
  assert.deepEqual(grid.mapMeshgrid2d(range(6)).toArray(), [[0, 1, 2], [3, 4, 5]]);
  grid.setNode(5, [7, 3]);
  assert.deepEqual([grid.xmax(0), ...grid.node(5)], [7, 7, 3]);
});

Deno.test("a rectangular 3D grid, from physical or reference coordinates", () => {
  const grid = Grid.fromCoordinates([0, 1, 4], [0, 2], [1, 2, 3, 5]);
  const same = Grid.fromBox([0, 0, 1], [4, 2, 5], [[-1, -0.5, 1], 2, [-1, -0.5, 0, 1]]);
  assert.deepEqual([grid.nodes(), grid.metrics(1, 1, 2)], [same.nodes(), same.metrics(1, 1, 2)]);
  assert.deepEqual([grid.indexMNPtoI(2, 0, 3), grid.indexItoMNP(20)], [20, { m: 2, n: 0, p: 3 }]);
  grid.tags.forEach((tag, k) => {
    const end = k & 1 ? grid.xmax(k >> 1) : grid.xmin(k >> 1),
      nodes = range(24).filter((i) => grid.node(i)[k >> 1] === end);
    assert.deepEqual(lists([grid.face(k), grid.boundary(tag)]), [nodes, nodes]);
    assert.deepEqual([...grid.unitNormal(tag, nodes[1])], [0, 0, 0].with(k >> 1, k & 1 ? 1 : -1));
  });
  const { x, y, z } = grid.meshgrid3d();
  assert.deepEqual([x, y, z, grid.mapMeshgrid3d(range(24))].map((layers) => layers[3].get(1, 2)), [4, 2, 5, 23]);
});

/** Curved grids, each with the first of its two coordinates in the plane of the ring, and the tags of the arcs. */
const RINGS = [
  [Grid.fromTransfinite(factoryTfinite.surf2dQuarterRing(1, 3), [3, 4]), 0, 10],
  [Grid.fromNurbs(factoryNurbs.surf2dQuarterRing(0, 0, 1, 3), [3, [-1, 0.1, 1]]), 0, 10],
  [Grid.fromTransfinite(factoryTfinite.solidQuarterRing(1, 3, 2), [2, 3, 4]), 1, 200],
  [Grid.fromNurbs(factoryNurbs.solidQuarterRing(0, 0, 0, 1, 3, 2).krefineN(2), [2, 3, 4]), 1, 200],
];

Deno.test("on rings, normals are radial and L = −∇²u", () => {
  for (const [grid, radial, inner] of RINGS) {
    for (const [tag, radius] of [[inner, -1], [inner + 1, 3]]) {
      for (const i of grid.boundary(tag)) {
        assertClose(grid.unitNormal(tag, i), grid.node(i).map((x, c) => c < radial ? 0 : x / radius), 1e-14);
      }
    }
    for (const i of range(grid.size)) {
      const { m, n, p } = grid.indexItoMNP(i);
      // The radial reference coordinate is ρ − 2, whose Laplacian is 1/ρ.
      assertClose(grid.lcoeff(m, n, p, radial), -1 / Math.hypot(...grid.node(i).slice(radial)), 1e-13);
    }
  }
});

Deno.test("NURBS grids differentiate with respect to the reference coordinates", () => {
  const h = 1e-4, around = (r) => [r - h, r, r + h];
  const hex = factoryNurbs.solidHex(Matrix.random(8, 3).mul(0.3).add(range(8).map((l) => [l & 1, l & 2, l & 4])));
  for (const nurbs of [factoryNurbs.surf2dExample1(), hex]) {
    const dims = range(nurbs.gnd), grid = Grid.fromNurbs(nurbs, [0.1, -0.4, 0.5].slice(0, nurbs.gnd).map(around));
    const centre = [1, 1, nurbs.gnd - 2], metrics = grid.metrics(...centre);
    const slope = (f, d) => f(centre.with(d, 2)).map((value, c) => (value - f(centre.with(d, 0))[c]) / (2 * h));
    for (const i of dims) {
      assertClose(grid.covarBasis(...centre, i), slope((at) => grid.x(...at), i), 1e-7);
      assertClose(
        dims.map((k) => vecDot(metrics.covarBasis[i], metrics.contraBasis[k])),
        dims.map((k) => +(i === k)),
        1e-14,
      );
      for (const j of dims) {
        const bend = slope((at) => grid.covarBasis(...at, i), j),
          gammas = dims.map((k) => grid.gammaS(...centre, k, i, j));
        assertClose(gammas, dims.map((k) => vecDot(bend, grid.contraBasis(...centre, k))), 1e-6);
        assertClose(gammas, dims.map((k) => metrics.gammaS[k][i][j]), 1e-14);
        assertClose(
          sum(dims.map((k) => grid.covarMatrix(...centre).get(i, k) * grid.contraMatrix(...centre).get(k, j))),
          +(i === j),
          1e-14,
        );
      }
    }
  }
});

Deno.test("degenerate mappings and bad grids are named", () => {
  const dart = factoryTfinite.surf2dQuad([0, 0], [4, 0], [1, 1], [0, 4]), grid = RINGS[0][0];
  refuses(() => Grid.fromTransfinite(dart, [2, 2]), "ArgumentError", /folds over.* at u = \(1, 1\)/);
  refuses(
    () => Grid.fromTransfinite(factoryTfinite.surf2dQuarterRing(0, 1), [2, 2]),
    "ArgumentError",
    /degenerate at u = \(-1, -1\)/,
  );
  refuses(
    () => Grid.fromNurbs(factoryNurbs.surf2dQuarterPlateHole1(), [3, 3]),
    "ArgumentError",
    /degenerate at u = \(0, 1\)/,
  );
  assert.equal(Grid.fromNurbs(factoryNurbs.surf2dQuarterPlateHole1(), [4, 3]).size, 12);
  refuses(() => Grid.fromNurbs(factoryNurbs.surf3dCylinder(0, 0, 0, 1, 1), [3, 3]), "ArgumentError", /x-y plane/);
  refuses(() => Grid.fromNurbs(factoryNurbs.curve2dExample1(), [3]), "ArgumentError", /is a curve/);
  refuses(() => Grid.fromNurbs(dart, [3, 3]), "ArgumentError", /a Nurbs/);
  refuses(() => Grid.fromBox([0, 0], [1, 0], [2, 2]), "ArgumentError", /xmax\[1\] must exceed/);
  refuses(() => Grid.fromBox([0, 0], [1, 1], [2, 1]), "ArgumentError", /axes\[1\] must be an integer ≥ 2/);
  refuses(() => Grid.fromBox([0, 0], [1, 1], [2, [0, 2]]), "ArgumentError", /domain \[-1, 1\]/);
  refuses(() => Grid.fromBox([0, 0], [1, 1], [1e9, 1e9]), "ArgumentError", /limit/);
  refuses(() => Grid.fromCoordinates([0, 1], [0, 2, 1]), "ArgumentError", /y must ascend/);
  refuses(() => new Grid(), "ArgumentError", /use Grid.fromBox/);
  refuses(() => grid.x(3, 0), "ArgumentError", /m must be an integer from 0 to 2/);
  refuses(() => grid.unitNormal(10, 1), "ArgumentError", /node 1 is not on the side/);
  refuses(() => grid.unitNormal(100, 0), "ArgumentError", /10, 11, 20, 21/);
  refuses(() => grid.meshgrid3d(), "ArgumentError", /must be 3D/);
});

Deno.test("grids export to VTK", async () => {
  const grid = Grid.fromBox([0, 0], [2, 1], [3, 2]), options = { pointData: { u: range(6) }, cellData: { k: [7, 8] } };
  const text = formatGridVtk(grid, options), folder = await Deno.makeTempDir();
  assert.match(text, /STRUCTURED_GRID\nDIMENSIONS 3 2 1\nPOINTS 6 double\n0 0 0\n1 0 0\n2 0 0\n0 1 0\n1 1 0\n2 1 0\n/);
  assert.match(text, /CELL_DATA 2\n[^]*POINT_DATA 6\n/);
  assert.match(formatGridVtk(RINGS[2][0]), /DIMENSIONS 2 3 4\nPOINTS 24 /);
  refuses(() => formatGridVtk(grid, { pointData: { u: [1] } }), "DimensionError", /6 entries/);
  refuses(() => formatGridVtk({}), "ArgumentError", /a Grid/);
  try {
    await writeGridVtk(`${folder}/grid.vtk`, grid, options);
    assert.equal(await Deno.readTextFile(`${folder}/grid.vtk`), text);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
