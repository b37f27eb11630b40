import { assertClose } from "@sauro/sci/check";
import { assembleMatrix, assembleVector, Diffusion, Elasticity } from "@sauro/sci/fem";
import { Lin } from "@sauro/sci/fields";
import { Matrix } from "@sauro/sci/linalg";
import { genQuadRegionHL, Mesh, readGmsh } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { bend, unitBox } from "./meshes.ts";

const SHEET = { young: 1, poisson: 0.3, plane: "stress" };
const square = genQuadRegionHL("qua4", 2, 2, 0, 1, 0, 1);
const integral = (points, f) => points.reduce((sum, point) => sum + point.weight * f(point), 0);

function elementMatrix(entry) {
  return (points) => {
    const count = points[0].shapeFunctions.length;
    return new Matrix(count, count).map((_, i, j) => integral(points, (point) => entry(point, i, j)));
  };
}

testOnBackends("a mesh from Gmsh, with two kinds of cell, two materials and a field, is solved by name", async () => {
  const { mesh, tags } = await readGmsh(new URL("../fixtures/gmsh/plate_order2.msh", import.meta.url));
  const u = new Diffusion(mesh, {
    conductivity: { [tags.steel]: 1, [tags.brass]: 4 },
    fixed: { [tags["left side"]]: 0, [tags.right]: new Lin({ m: 2.5 }) },
    time: 2,
  }).solve();
  assertClose(u, mesh.vertices.column(0).map((x) => Math.min(4 * x, 3 + x)), 1e-10);
  assertClose(new Diffusion(mesh, { flux: { 30: 2 } }).load().reduce((a, b) => a + b), 2, 1e-10);
});

testOnBackends("terms of one's own join a problem: convection, and cooling at a side", () => {
  const mesh = unitBox("tri6", 2);
  const convection = assembleMatrix(mesh, elementMatrix((p, i, j) => p.shapeFunctions[i] * p.gradients.get(j, 0)));
  const cooling = assembleMatrix(mesh, elementMatrix((p, i, j) => p.shapeFunctions[i] * p.shapeFunctions[j]), {
    boundary: 2,
  });
  // u = x² has −u″ + u′ = 2x − 2, and u′ + u = 3 at x = 1.
  const heat = new Diffusion(mesh, { source: ([x]) => 2 * x - 2, fixed: { 1: 0 }, flux: { 2: 3 } });
  const u = heat.solve({ matrix: heat.stiffness().add(convection).add(cooling) });
  assertClose(u, mesh.vertices.column(0).map((x) => x * x), 1e-13);
});

Deno.test("assembly of several components gives the built-in mass and load", () => {
  const mesh = unitBox("qua8", 2, bend);
  const body = new Elasticity(mesh, { ...SHEET, density: 1, bodyForce: [1, 2] });
  const mass = (points) =>
    new Matrix(16, 16).map((_, i, j) =>
      (i - j) % 2 ? 0 : integral(points, (p) => p.shapeFunctions[i >> 1] * p.shapeFunctions[j >> 1])
    );
  const load = (points) =>
    Array.from({ length: 16 }, (_, i) => (1 + i % 2) * integral(points, (p) => p.shapeFunctions[i >> 1]));
  assertClose(assembleMatrix(mesh, mass, { components: 2 }).toDense(), body.mass().toDense(), 1e-15);
  assertClose(assembleVector(mesh, load, { components: 2 }), body.load(), 1e-15);
  assert.throws(() => assembleMatrix(mesh, mass), /the matrix of cell 0 is 16×16, but must be 8×8/);
});

testOnBackends("units and position change no stress", () => {
  const stressOf = (length, young, offset) => {
    const mesh = unitBox("tri6", 2, (x) => bend(x).map((value) => length * (value + offset)));
    const body = new Elasticity(mesh, { ...SHEET, young, fixed: { 1: [0, 0] }, traction: { 2: [0, 1] } });
    return body.stress(body.solve()).vonMises;
  };
  const power = fc.integer({ min: -12, max: 12 }).map((exponent) => 10 ** exponent);
  const property = fc.property(power, power, fc.constantFrom(0, -1000), (length, young, offset) => {
    assertClose(stressOf(length, young, offset), stressOf(1, 1, 0), 1e-10);
  });
  fc.assert(property, { numRuns: 10 });
});

testOnBackends("a problem that is not held is refused, with what is loose", () => {
  const cells = [[0, 1, 2], [3, 4, 5], [2, 4, 5]].map((vertices, i) => ({
    type: "tri3",
    vertices,
    edgeTags: [i + 1, 0, 0],
  }));
  const points = [[0, 0], [1, 0], [0.3, 1], [0, 2], [1.1, 2.3], [0.1, 3]];
  const cube = unitBox("hex8", 1);
  const onEdge = new Mesh(cube.vertices, cube.cells, { vertexTags: [9, 0, 0, 0, 0, 0, 9, 0] });
  const loose = [
    [new Diffusion(square, { source: 1 }), /the mesh has no fixed value/],
    [
      new Diffusion(new Mesh(points, cells.slice(0, 2)), { fixed: { 1: 0 } }),
      /2 pieces, and the one with vertex 3 has no/,
    ],
    [new Elasticity(square, { ...SHEET, fixed: { 40: [0, null] } }), /free to move along y/],
    [new Elasticity(square, { ...SHEET, fixed: { 41: [0, 0] } }), /free to rotate/],
    [new Elasticity(square, { ...SHEET, fixed: { 10: [0, null], 40: [null, 0] } }), /free to rotate/],
    [new Elasticity(onEdge, { young: 1, poisson: 0, fixed: { 9: [0, 0, 0] } }), /free to rotate/],
    [new Elasticity(new Mesh(points, [cells[0], cells[2]]), { ...SHEET, fixed: { 1: [0, 0] } }), /hinged/],
  ];
  for (const [problem, message] of loose) {
    assert.throws(() => problem.solve(), { name: "SingularMatrixError", message });
  }
});

Deno.test("a vertex in no cell stays 0, and the highest tag holds at a corner", () => {
  const mesh = new Mesh([...square.vertices.toArray(), [5, 5]], square.cells);
  const u = new Diffusion(mesh, { fixed: { 40: 2, 10: 1 } }).solve();
  assert.deepEqual([u[0], u[1], u[9]], [2, 1, 0]);
});

Deno.test("tags that the mesh lacks, and bad coefficients, are refused", () => {
  const clash = new Mesh(square.vertices, square.cells, { vertexTags: [0, 0, 0, 0, 10, 0, 0, 0, 0] });
  const inverted = new Mesh([[0, 0], [0, 1], [1, 0]], [{ type: "tri3", vertices: [0, 1, 2] }]);
  const faults = [
    [
      () => new Diffusion(square, { fixed: { 50: 0 } }),
      /no side or vertex of tag 50; its edges have the tags 10, 20, 30, 40/,
    ],
    [() => new Diffusion(square, { fixed: { 0: 0 } }), /no side or vertex of tag 0/],
    [() => new Diffusion(square, { fixed: { undefined: 0 } }), /has the key "undefined"/],
    [() => new Diffusion(square, { fixed: new Map([[10, 0]]) }), /fixed must be an object whose keys are tags/],
    [() => new Diffusion(square, { flux: { 41: 1 } }), /flux: the mesh has no edges of tag 41/],
    [() => new Diffusion(clash, { fixed: { 10: 0 } }), /on edges and also on vertices elsewhere/],
    [() => new Diffusion(square, { conductivity: { 0: 1, 3: 1 } }), /has the tag 3, but the cells have the tags 0/],
    [() => new Diffusion(unitBox("qua4", 2), { source: { 1: 1 } }), /source lacks the tag 2/],
    [
      () => new Diffusion(square, { conductivity: ([x]) => x - 0.5 }).stiffness(),
      /conductivity at \(.*\) must be a positive/,
    ],
    [() => new Diffusion(square, { source: () => NaN }).load(), /source at .* must be a finite number/],
    [() => new Diffusion(inverted).stiffness(), /cell 0 is inverted/],
    [() => new Elasticity(square, { young: 1, poisson: 0.3 }), /plane must be one of "stress", "strain"/],
    [() => new Elasticity(square, { ...SHEET, poisson: 0.5 }), /poisson must be above −1 and below 0.5/],
    [() => new Elasticity(square, { ...SHEET, traction: { 20: [1, 0, 0] } }), /traction\[20\] has length 3/],
    [() => new Elasticity(square, { ...SHEET, pressure: { 7: 1 } }), /pressure: the mesh has no edges of tag 7/],
  ];
  for (const [call, message] of faults) assert.throws(call, message);
});
