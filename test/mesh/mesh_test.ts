import { ArgumentError, DimensionError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { CELL_TYPES, cellKind, genQuadRegion, genQuadRegionHL, genRing2d, Mesh } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";
import { cubeOfHexahedra } from "./solids.ts";

const QUADS = CELL_TYPES.filter((type) => type.startsWith("qua"));
const one = () => 1;

const plate = new Mesh([[0, 0], [1, 0], [1, 1], [0, 1], [3, 0.5]], [
  { type: "qua4", vertices: [0, 1, 2, 3], tag: -1, edgeTags: [10, 5, 0, 0] },
  { type: "tri3", vertices: [1, 4, 2], tag: -2, part: 1, edgeTags: [10, 0, 6] },
  { type: "lin2", vertices: [0, 3], tag: -3 },
  { type: "tri3", vertices: [2, 4, 3], tag: -2, disabled: true, edgeTags: [10, 10, 10] },
], { vertexTags: [7, 0, 0, 7, 0] });

Deno.test("look-ups pass over disabled cells", () => {
  assert.deepEqual([...plate.verticesWithTag(7)], [0, 3]);
  assert.deepEqual([...plate.cellsWithTag(-2)], [1]);
  assert.deepEqual([...plate.cellsOfType("tri3")], [1]);
  assert.deepEqual([...plate.cellsInPart(0)], [0, 2]);
  assert.deepEqual([...plate.boundary(10)], [0, 1, 4]);
  assert.deepEqual([...plate.boundary(0), ...plate.boundary(99)], []);
  assert.deepEqual(plate.edgesWithTag(6), [{ type: "lin2", vertices: [2, 1], cells: [1], localIndices: [2], tag: 6 }]);
  assert.deepEqual(plate.cellCoordinates(1).toArray(), [[1, 0], [3, 0.5], [1, 1]]);
  assert.deepEqual(plate.limits(), { xmin: Float64Array.of(0, 0), xmax: Float64Array.of(3, 1) });
  assert.deepEqual(plate.withParts([3, 2, 1, 0]).cells.map((cell) => cell.part), [3, 2, 1, 0]);
});

Deno.test("a rod along the boundary leaves it the boundary, and adds no area", () => {
  assert.deepEqual(plate.internalEdges(), [{
    type: "lin2",
    vertices: [1, 2],
    cells: [0, 1],
    localIndices: [1, 2],
    tag: 5,
  }]);
  assert.equal(plate.boundaryEdges().length, 5);
  assertClose([undefined, -2, -3].map((tag) => plate.integrate(one, { tag })), [2, 1, 1], 1e-15);
  assertClose(plate.integrate((_, cell) => cell), 1, 1e-15);
});

Deno.test("a cube of eight hexahedra has the right sides, and obeys the divergence theorem", () => {
  const cube = cubeOfHexahedra(2);
  const counts = [cube.faces(), cube.boundaryFaces(), cube.edges(), cube.boundaryEdges(), cube.internalEdges()];
  assert.deepEqual(counts.map((sides) => sides.length), [36, 24, 54, 48, 6]);
  assert.equal(cube.facesWithTag(1).length, 24);
  assert.equal(cube.boundary(1).length, 26);
  assertClose(cube.integrate(([x, y, z]) => 2 * x + z + y), 32, 1e-13);
  assertClose(cube.integrateBoundary(1, ([x, y, z], n) => x * x * n[0] + y * z * (n[1] + n[2])), 32, 1e-13);
  const tet = new Mesh(cellKind("tet10").nodes, [{
    type: "tet10",
    vertices: [...Array(10).keys()],
    faceTags: [1, 1, 1, 1],
  }]);
  assertClose(
    tet.integrateBoundary(1, (x, n) => (x[0] + 1) * n[0] + (x[1] + 2) * n[1] + (x[2] + 4) * n[2]),
    0.5,
    1e-14,
  );
});

Deno.test("a rectangle of any quadrilateral has shared nodes, tags and exact integrals", () => {
  for (const type of QUADS) {
    const mesh = genQuadRegionHL(type, 3, 2, 1, 4, -1, 0.2), { degree, nodes } = cellKind(type);
    assert.equal(mesh.vertices.rows, 12 + 17 * (degree - 1) + 6 * (nodes.length - 4 * degree));
    assert.equal(new Set(mesh.cells.flatMap((cell) => cell.vertices)).size, mesh.vertices.rows);
    assert.deepEqual([mesh.boundaryEdges().length, mesh.internalEdges().length], [10, 7]);
    assertClose(mesh.integrate(([x, y]) => x * x * y), 21 * -0.48, 1e-13);
    const at = (vertices) => [...vertices].map((v) => [...mesh.vertices.row(v)]);
    assert.deepEqual([41, 12, 23, 34].flatMap((tag) => at(mesh.verticesWithTag(tag))), [[1, -1], [4, -1], [4, 0.2], [
      1,
      0.2,
    ]]);
    [[1, -1], [0, 4], [1, 0.2], [0, 1]].forEach(([axis, value], side) => {
      const onSide = at(mesh.boundary(10 * (side + 1)));
      assert.equal(onSide.length, (axis ? 3 : 2) * degree + 1);
      assert.ok(onSide.every((x) => x[axis] === value));
      assert.deepEqual(at(mesh.verticesWithTag(side + 1)), onSide.slice(1, -1));
    });
  }
});

Deno.test("a closed ring has no seam, and its area converges at the order of its cells", () => {
  for (const type of QUADS) {
    const [coarse, fine] = [8, 16].map((n) => genRing2d(type, 2, n, 1, 2, 2 * Math.PI));
    assert.deepEqual(fine.boundaryEdges().map((edge) => edge.tag).sort(), [
      ...Array(16).fill(20),
      ...Array(16).fill(40),
    ]);
    assert.deepEqual([...new Set(fine.vertexTags)].sort(), [0, 2, 4]);
    const error = (mesh) => Math.abs(mesh.integrate(one) - 3 * Math.PI);
    assert.ok(Math.log2(error(coarse) / error(fine)) > cellKind(type).degree + 0.9, type);
    const flux = (tag) => fine.integrateBoundary(tag, (x, normal) => x[0] * normal[0]);
    assertClose(flux(20) + flux(40), fine.integrate(one), 1e-13);
  }
  assert.equal(genRing2d("qua4", 2, 3, 1, 2, Math.PI / 2).edgesWithTag(30).length, 2);
});

Deno.test("a region may be a surface in space", () => {
  const cylinder = (r, s) => [Math.cos(Math.PI * s), Math.sin(Math.PI * s), r];
  assertClose(genQuadRegion("qua17", 1, 32, cylinder, { closed: true }).integrate(one), 4 * Math.PI, 1e-7);
});

Deno.test("the error of an integral does not grow with the number of cells", () => {
  assertClose(genQuadRegionHL("qua4", 100, 100, 0, 1, 0, 1).integrate(() => 0.1, { degree: 1 }), 0.1, 3e-17);
});

Deno.test("degenerate maps and bad sizes get clear errors", () => {
  assert.throws(() => genQuadRegion("qua4", 2, 2, (r, s) => [s, r]), /genQuadRegion: cell 0 is inverted/);
  assert.throws(() => genQuadRegion("qua8", 2, 2, (r) => [r, r]), /cell 0 is degenerate/);
  assert.throws(() => genQuadRegion("qua4", 2, 3, (r, s) => [r, s], { closed: true }), /not closed/);
  assert.throws(() => genQuadRegion("qua4", 2, 2, (r) => [r]), DimensionError);
  for (
    const call of [
      () => genQuadRegion("qua4", 2, 2, () => [0, NaN]),
      () => genQuadRegionHL("tri3", 1, 1, 0, 1, 0, 1),
      () => genQuadRegionHL("qua4", 0, 1, 0, 1, 0, 1),
      () => genQuadRegionHL("qua4", 1e6, 1e6, 0, 1, 0, 1),
      () => genQuadRegionHL("qua4", 1, 1, 1, 1, 0, 1),
      () => genRing2d("qua4", 1, 2, 1, 2, 2 * Math.PI),
      () => genRing2d("qua4", 1, 8, 1, 2, 360),
      () => genRing2d("qua4", 1, 8, -1, 2, 1),
    ]
  ) assert.throws(call, ArgumentError);
});

Deno.test("bad meshes and queries get clear errors", () => {
  const vertices = [[0, 0], [1, 0], [0, 1]],
    build = (cell) => () => new Mesh(vertices, [{ type: "tri3", vertices: [0, 1, 2], ...cell }]);
  assert.throws(build({ vertices: [0, 1, 3] }), /Mesh: cell 0: vertices\[2\] must be an integer from 0 to 2, but is 3/);
  assert.throws(build({ edgeTags: [1] }), DimensionError);
  assert.throws(() => new Mesh([], []), DimensionError);
  assert.throws(() => build({ vertices: [0, 2, 1] })().integrate(one), /Mesh.integrate: cell 0 is inverted/);
  assert.throws(() => new Mesh([[0]], []).integrateBoundary(1, one), DimensionError);
  for (
    const call of [
      ...[{ type: "tet4" }, { tag: 0.5 }, { part: -1 }, { disabled: 1 }, { edgetags: [] }, { vertices: null }].map(
        build,
      ),
      () => new Mesh(vertices, [[0, 1, 2]]),
      () => new Mesh(vertices),
      () => plate.integrate(one, { tag: 99 }),
      () => plate.integrateBoundary(99, one),
      () => plate.cellCoordinates(4),
      () => plate.boundary("10"),
    ]
  ) assert.throws(call, ArgumentError);
});
