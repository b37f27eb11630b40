import { assertClose } from "@sauro/sci/check";
import { Diffusion, Elasticity } from "@sauro/sci/fem";
import { cellKind, genQuadRegion, genRing2d, integrationPoints } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { bend, everySide, TYPES, unitBox } from "./meshes.ts";

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const sum = (x) => x.reduce((a, b) => a + b);

// With these, both of Lamé's constants are 1.
const MATERIAL = { young: 2.5, poisson: 0.25 };
const planeOf = (ndim) => ndim === 2 ? { plane: "strain" } : {};

testOnBackends("the patch test holds on distorted cells of every kind", () => {
  for (const type of TYPES) {
    const mesh = unitBox(type, 2, bend);
    const { ndim } = mesh;
    const points = mesh.vertices.toArray();

    const slope = [2, -3, 0.5].slice(0, ndim);
    const potential = (x) => 1 + dot(slope, x);
    const { 2: _, ...fixed } = everySide(ndim, potential);
    const heat = new Diffusion(mesh, { conductivity: 4, fixed, flux: { 2: 4 * slope[0] } });
    const u = heat.solve();
    assertClose(u, points.map(potential), 1e-12, { label: type });
    assertClose(heat.gradient(u).toArray(), points.map(() => slope), 1e-11, { label: type });

    const g = [[1, 2, 3], [-4, 5, 6], [7, -8, 0.5]].map((row, i) =>
      row.map((value, j) => i < ndim && j < ndim ? value : 0)
    );
    const stress = (i, j) => g[i][j] + g[j][i] + (i === j ? g[0][0] + g[1][1] + g[2][2] : 0);
    const displacement = (x) => g.slice(0, ndim).map((row) => dot(x, row));
    const { 2: __, ...held } = everySide(ndim, displacement);
    const traction = { 2: slope.map((_, i) => stress(i, 0)) };
    const body = new Elasticity(mesh, { ...MATERIAL, ...planeOf(ndim), fixed: held, traction });
    const moved = body.solve();
    assertClose(moved.toArray(), points.map(displacement), 1e-11, { label: type });
    const found = body.stress(moved);
    for (const name of ["xx", "yy", "zz", "xy", "yz", "zx"]) {
      const expected = stress("xyz".indexOf(name[0]), "xyz".indexOf(name[1]));
      assertClose(found[name], points.map(() => expected), 1e-10, { label: `${type} ${name}` });
    }
  }
});

/** The L² norm of the error in the first of `components`. */
function errorOf(mesh, values, components, exact) {
  let squares = 0;
  mesh.cells.forEach(({ type, vertices }, cell) => {
    const nodal = vertices.map((vertex) => values[vertex * components]);
    const options = { degree: 2 * cellKind(type).degree + 1 };
    for (const { x, weight, shapeFunctions } of integrationPoints(type, mesh.cellCoordinates(cell), options)) {
      squares += weight * (dot(nodal, shapeFunctions) - exact(x)) ** 2;
    }
  });
  return Math.sqrt(squares);
}

Deno.test("manufactured solutions converge at each element's order", () => {
  const wave = (x) => Math.sin(dot(x, [1, 2, 0.5]));
  const slope = (x) => Math.cos(dot(x, [1, 2, 0.5]));
  for (const type of TYPES) {
    const { ndim, degree } = cellKind(type);
    const k = [1, 2, 0.5].slice(0, ndim);
    const errors = (ndim === 3 && degree > 1 ? [2, 4] : [3, 6]).map((n) => {
      const mesh = unitBox(type, n);
      const heat = new Diffusion(mesh, {
        conductivity: ([x]) => 1 + x,
        source: (x) => (1 + x[0]) * dot(k, k) * wave(x) - slope(x),
        fixed: everySide(ndim, wave),
      });
      // For u = (wave, 0, 0), the force is −∇²u − 2∇(∇·u).
      const body = new Elasticity(mesh, {
        ...MATERIAL,
        ...planeOf(ndim),
        bodyForce: k.map((along, i) => (x) => (2 * along + (i === 0 ? dot(k, k) : 0)) * wave(x)),
        fixed: everySide(ndim, k.map((_, i) => i === 0 ? wave : 0)),
      });
      return [errorOf(mesh, heat.solve(), 1, wave), errorOf(mesh, body.solve().data, ndim, wave)];
    });
    const orders = errors[0].map((coarse, i) => Math.log2(coarse / errors[1][i]));
    // On meshes this coarse, the extra terms of some cells still give more than degree + 1.
    assert.ok(orders.every((order) => order > degree + 0.8), `${type} has the orders ${orders}`);
  }
});

testOnBackends("a small hole in a stretched plate triples the stress", () => {
  const plate = genQuadRegion("qua9", 20, 12, (r, s) => {
    const angle = (s + 1) * Math.PI / 4;
    const outer = 50 / Math.max(Math.cos(angle), Math.sin(angle));
    return [Math.cos(angle), Math.sin(angle)].map((x) => x * outer ** ((r + 1) / 2));
  });
  const problem = new Elasticity(plate, {
    young: 200e9,
    poisson: 0.3,
    plane: "stress",
    fixed: { 10: [null, 0], 30: [0, null] },
    traction: { 20: ([x, y]) => [x > y ? 1 : 0, 0] },
  });
  const { xx, yy, vonMises } = problem.stress(problem.solve());
  const [top] = plate.verticesWithTag(34);
  assertClose([xx[top] / 3, vonMises[top] / 3], [1, 1], 0.02);
  assertClose(yy[plate.verticesWithTag(41)[0]], -1, 0.06);
});

Deno.test("a thick pipe under pressure has Lamé's displacement", () => {
  const pipe = genRing2d("qua16", 6, 6, 1, 2, Math.PI / 2);
  const fixed = { 10: [null, 0], 30: [0, null] };
  const u = new Elasticity(pipe, { ...MATERIAL, plane: "strain", fixed, pressure: { 40: 3 } }).solve();
  assertClose(u.get(0, 0), 1 / 4 + 2, 1e-5);
});

Deno.test("the mass matrix and the load sum to the mass and the force", () => {
  for (const type of TYPES) {
    const mesh = unitBox(type, 2);
    const { ndim } = mesh;
    const bodyForce = [([x]) => x, 0, 0].slice(0, ndim);
    const body = new Elasticity(mesh, {
      ...MATERIAL,
      ...planeOf(ndim),
      density: { 1: 2, 2: 6 },
      bodyForce,
      pressure: { 1: 7 },
    });
    assertClose([sum(body.mass().values), sum(body.load())], [4 * ndim, 7.5], 1e-11, { label: type });
    assert.equal(body.stiffness().rows, ndim * mesh.vertices.rows);
  }
});
