import { ArgumentError, ConvergenceError, DimensionError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { delaunay, triangulate } from "@sauro/sci/mesh";
import { incircle } from "robust-predicates";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { areaOf, assertDelaunay, cornersOf, loop, polygonArea, smallestAngle } from "./triangles.ts";

const square = (low, high) => [[low, low], [high, low], [high, high], [low, high]];
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const delaunayOf = (points) => delaunay(points.map((p) => p[0]), points.map((p) => p[1]));
const usedBy = (mesh) => new Set(mesh.cells.flatMap((cell) => cell.vertices));
const worstAngle = (mesh) => Math.min(...mesh.cells.map((cell) => smallestAngle(cornersOf(mesh, cell))));
const unit = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);

function turnedGrid(cols, rows, angle) {
  const [c, s] = polar(0.1, angle);
  return Array.from({ length: cols * rows }, (_, i) => [i % cols, Math.floor(i / cols)])
    .map(([x, y]) => [c * x - s * y, s * x + c * y]);
}

/** By brute force, but for rounding: every point is used, and none is inside a circumcircle or beyond the boundary. */
function assertDelaunayOf(points) {
  const mesh = delaunayOf(points);
  assertDelaunay(mesh);
  assert.equal(usedBy(mesh).size, new Set(points.map((point) => String(point.map((x) => x.toFixed(9))))).size);
  const used = [...usedBy(mesh)].map((vertex) => points[vertex]);
  for (const cell of mesh.cells) {
    const corners = cornersOf(mesh, cell).flat();
    assert.ok(used.every((point) => incircle(...corners, ...point) <= 0));
  }
  for (const { vertices: [a, b] } of mesh.boundaryEdges()) {
    assert.ok(points.every((point) => areaOf([points[a], points[b], point]) >= -1e-14));
  }
}

Deno.test("the circles of delaunay are empty on lattices, repeated points and points an ulp apart", () => {
  const coordinate = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 0, max: 2 })).map(([n, k]) =>
    n + k * 2 ** -52
  );
  for (const value of [unit, coordinate]) {
    fc.assert(
      fc.property(
        fc.array(fc.tuple(value, value), { maxLength: 25, size: "max" }),
        (points) => assertDelaunayOf([[1, 1], [2, 1], [1, 2], ...points]),
      ),
    );
  }
  for (let angle = 0.1; angle < 3; angle += 0.3) {
    assertDelaunayOf(turnedGrid(5, 4, angle));
    assert.throws(() => delaunayOf(turnedGrid(20, 1, angle)), /on one line/);
  }
  assertDelaunayOf(Array.from({ length: 50 }, (_, i) => polar(1, i * Math.PI / 25)));
});

Deno.test("the scale of the coordinates changes nothing", () => {
  const points = [...square(0, 1), [0.3, 0.2], [0.31, 0.25]], cells = triangulate(points, { minAngle: 25 }).cells;
  for (const scale of [2 ** -900, 2 ** 1000]) {
    const scaled = points.map((point) => point.map((x) => x * scale));
    assert.deepEqual(triangulate(scaled, { minAngle: 25 }).cells, cells);
    assert.deepEqual(delaunayOf(scaled).cells, delaunayOf(points).cells);
  }
});

Deno.test("any star-shaped polygon is filled exactly, and refinement ends", () => {
  const rays = fc.array(fc.tuple(unit, unit), { minLength: 5, maxLength: 20 });
  const property = fc.property(
    rays,
    fc.constantFrom(0, 20, 33),
    fc.constantFrom(0.05, Infinity),
    (list, minAngle, maxArea) => {
      const points = list.map(([r, shift], i) => polar(0.1 + r, 2 * Math.PI * (i + 0.9 * shift) / list.length));
      const mesh = triangulate(points, { segments: loop(0, points.length, 3), minAngle, maxArea });
      assertClose(assertDelaunay(mesh), polygonArea(points), 1e-14);
      assert.ok(mesh.boundaryEdges().every((edge) => edge.tag === 3));
      assert.ok(mesh.cells.every((cell) => areaOf(cornersOf(mesh, cell)) <= maxArea));
      if (minAngle === 0 && maxArea === Infinity) assert.equal(mesh.cells.length, points.length - 2);
    },
  );
  fc.assert(property, { numRuns: 40 });
});

Deno.test("the minimum angle is met around any points in a square", () => {
  const property = fc.property(fc.array(fc.tuple(unit, unit)), fc.constantFrom(20, 30, 33), (points, minAngle) => {
    const mesh = triangulate([...square(0, 1), ...points], { minAngle });
    assertClose(assertDelaunay(mesh), 1, 1e-14);
    assert.ok(worstAngle(mesh) >= minAngle - 1e-9);
  });
  fc.assert(property, { numRuns: 20 });
});

Deno.test("holes, regions, tags and six-node cells", () => {
  const mesh = triangulate([...square(0, 4), ...square(1, 2), [3, 0], [3, 4]], {
    pointTags: [1, 2, 3, 4, 0, 0, 0, 0, 0, 0],
    segments: [...loop(0, 4, 10), ...loop(4, 4, 20), [8, 9, 30]],
    holes: [[1.5, 1.5]],
    regions: [{ point: [3.5, 2], tag: -7, maxArea: 0.02 }],
    maxArea: 0.2,
    minAngle: 30,
    type: "tri6",
  });
  assertDelaunay(mesh);
  assertClose([0, -7].map((tag) => mesh.integrate(() => 1, { tag })), [11, 4], 1e-14);
  assertClose([10, 20, 30].map((tag) => mesh.integrateBoundary(tag, () => 1)), [16, 4, 4], 1e-14);
  assert.ok(worstAngle(mesh) >= 30);
  const largest = (tag) => Math.max(...[...mesh.cellsWithTag(tag)].map((i) => areaOf(cornersOf(mesh, mesh.cells[i]))));
  assert.ok(largest(-7) <= 0.02 && largest(0) <= 0.2 && largest(0) > 0.1);
  const corners = new Set(mesh.cells.flatMap((cell) => cell.vertices.slice(0, 3)));
  assert.equal(mesh.vertices.rows, corners.size + mesh.edges().length);
  assert.deepEqual([...mesh.vertexTags.slice(0, 5)], [1, 2, 3, 4, 0]);
  assert.deepEqual(mesh.verticesWithTag(20), mesh.boundary(20).slice(4));
});

Deno.test("a segment is kept against the Delaunay choice, and passes through points on it", () => {
  const kite = triangulate([[-5, 0], [5, 0], [0, 1], [0, -1]], { segments: [[0, 1, 9], [1, 0]], convexHull: true });
  assert.deepEqual(kite.internalEdges().map((edge) => edge.tag), [9]);
  for (let angle = 0; angle < 3; angle += 0.4) {
    const mesh = triangulate(turnedGrid(5, 5, angle), {
      segments: [[0, 24, 1], [4, 20, 2]],
      convexHull: true,
      minAngle: 30,
    });
    assert.deepEqual([...mesh.boundary(1)], [0, 6, 12, 18, 24]);
    assert.equal(mesh.cells.length, 32);
  }
});

Deno.test("a loop may end on a rounded copy of its first point", () => {
  const points = Array.from({ length: 13 }, (_, i) => polar(1, i * Math.PI / 6));
  const mesh = triangulate(points, { segments: loop(0, 13).slice(0, 12), minAngle: 30 });
  assertClose(assertDelaunay(mesh), 3, 1e-14);
  assert.ok(!usedBy(mesh).has(12));
});

Deno.test("sharp corners keep a few thin cells, and the rest meet the angle", () => {
  const spokes = [0.3, 0.32, 0.4, 0.7, 1.2].map((angle, i) => polar(1 + i / 7, angle));
  const mesh = triangulate([...square(-2, 2), [0, 0], ...spokes], {
    segments: [...loop(0, 4, 1), ...spokes.map((_, i) => [4, 5 + i, 2])],
    minAngle: 33,
  });
  assertClose(assertDelaunay(mesh), 16, 1e-13);
  const onSpokes = new Set(mesh.boundary(2));
  for (const cell of mesh.cells) {
    assert.ok(smallestAngle(cornersOf(mesh, cell)) >= 33 || cell.vertices.filter((v) => onSpokes.has(v)).length >= 2);
  }
});

Deno.test("bad outlines get clear errors", () => {
  const points = [...square(0, 1), [2, 0.5]],
    segments = loop(0, 4),
    mesh = (options) => () => triangulate(points, options);
  assert.throws(() => delaunay([0, 1, 2], [0, 1, 2]), /3 distinct points on one line/);
  assert.throws(() => delaunay([], []), ArgumentError);
  assert.throws(() => delaunay([0, 1, 2], [0, 1]), DimensionError);
  assert.throws(() => triangulate([[0, 0, 0]]), DimensionError);
  for (
    const [options, message] of [
      [{ segments: [...segments, [0, 2], [1, 3]] }, /segments 4 and 5 cross/],
      [{ segments: segments.slice(1) }, /no area is enclosed/],
      [{ segments: [[1, 1]] }, /both ends at point 1/],
      [{ segments: [[0, 5]] }, /segments\[0\]\[1\] must be an integer from 0 to 4/],
      [{ segments: [0, 1] }, /segments\[0\] must be \[from, to\]/],
      [{ segments, holes: [[0.5, 0.5]] }, /the holes leave no area/],
      [{ segments, holes: [[1, 0.5]] }, /holes\[0\] at \(1, 0.5\) lies on a segment/],
      [{ segments, holes: [[1e300, 9]] }, /outside the convex hull/],
      [{ segments, regions: [{ point: [1.2, 0.5] }] }, /in a hole or outside the segments/],
      [{ regions: [{ point: [0.2, 0.5] }, { point: [0.7, 0.5] }] }, /no segments separate/],
      [{ regions: [{ point: [0.2, 0.5], maxArea: 0 }] }, /regions\[0\].maxArea must be a positive number/],
      [{ minAngle: 40 }, /minAngle must be from 0 to 33/],
      [{ maxArea: 1e-12 }, /maxArea needs over \d+ vertices/],
    ]
  ) assert.throws(mesh(options), (error) => error instanceof ArgumentError && message.test(error.message));
  assert.throws(
    () => triangulate([[0, 0], [1, 0], [1, 1e-6], [0, 1e-6]], { minAngle: 20, maxVertices: 500 }),
    ConvergenceError,
  );
});
