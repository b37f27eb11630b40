import { assertClose } from "@sauro/sci/check";
import { delaunay, genRing2d, triangulate } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const count = (min, max) => fc.integer({ min, max });
const delaunayOf = (points) => delaunay(points.map((p) => p[0]), points.map((p) => p[1]));

testOnBackends("a point within rounding of the hull leaves no sliver", () => {
  const mesh = delaunay([0, 0.1, 0.3, 1], [0, 0.3, 0.9, 0]);
  assertClose(mesh.integrate(() => 1), 0.45, 1e-15);
  assert.equal(mesh.cells.length, 2);
});

testOnBackends("a grid has two cells to a square, however it is turned, moved, scaled or repeated", () => {
  const property = fc.property(
    fc.tuple(count(2, 9), count(2, 9), count(0, 719), fc.boolean()),
    fc.constantFrom(0, 1, -37.3, 1e4, 5e6),
    fc.constantFrom(1, 1e-8, 1e8),
    ([cols, rows, turn, repeated], offset, scale) => {
      const cos = Math.cos(turn * Math.PI / 360);
      const sin = Math.sin(turn * Math.PI / 360);
      const place = (x, y) => [scale * (offset + cos * x - sin * y), scale * (sin * x + cos * y - offset / 3)];
      const lattice = Array.from({ length: cols * rows }, (_, i) => [i % cols, Math.floor(i / cols)]);
      const points = lattice.map(([i, j]) => place(i * 0.1, j * 0.1));
      if (repeated) points.push(...lattice.map(([i, j]) => place(i / 10, j / 10)));
      const squares = (cols - 1) * (rows - 1);
      for (const mesh of [delaunayOf(points), triangulate(points)]) {
        assert.equal(mesh.cells.length, 2 * squares);
        assertClose(mesh.integrate(() => 100) / scale ** 2 / squares, 1, 1e-13 * (1 + Math.abs(offset)));
      }
    },
  );
  fc.assert(property);
});

Deno.test("delaunay judges rounding along each axis in its own units", () => {
  const times = [0, 1000, 0, 1000].map((t) => 1.76e12 + t);
  assertClose(delaunay(times, [0, 0, 1e-4, 1e-4]).integrate(() => 1), 0.1, 1e-15);
});

testOnBackends("a ring of inner radius 0 is a disc with one vertex at its centre", () => {
  const quarter = genRing2d("qua8", 5, 5, 0, 1, Math.PI / 2);
  assertClose(quarter.integrate(([, y]) => y * y), Math.PI / 16, 2e-5);
  for (const type of ["qua4", "qua8", "qua9", "qua12", "qua16", "qua17"]) {
    const disc = genRing2d(type, 2, 48, 0, 1, 2 * Math.PI);
    assertClose(disc.integrate(() => 1), Math.PI, type === "qua4" ? 1e-2 : 1e-5);
    assert.equal(disc.vertices.toArray().filter(([x, y]) => x === 0 && y === 0).length, 1);
    assert.deepEqual(disc.boundaryEdges().map((edge) => edge.tag), Array(48).fill(20));
  }
});
