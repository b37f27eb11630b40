import { assertClose } from "@sauro/sci/check";
import { Diffusion, Elasticity } from "@sauro/sci/fem";
import { genQuadRegionHL } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { everySide, unitBox } from "./meshes.ts";

testOnBackends("a square membrane has its repeated eigenvalues, fixed or free", () => {
  const mesh = unitBox("qua16", 4);
  const inUnitsOfPi = ({ values }) => values.map((value) => value / Math.PI ** 2);
  const drum = new Diffusion(mesh, { fixed: everySide(2, 5) }).modes(4);
  assertClose(inUnitsOfPi(drum), [2, 5, 5, 8], 2e-3);
  const first = mesh.vertices.toArray().map(([x, y]) => 2 * Math.sin(Math.PI * x) * Math.sin(Math.PI * y));
  assertClose(drum.shapes[0].map(Math.abs), first, 1e-3);
  assertClose(inUnitsOfPi(new Diffusion(mesh, { capacity: 2 }).modes(4)), [0, 0.5, 0.5, 1], 1e-5);
});

testOnBackends("a slender steel beam rings at Euler and Bernoulli's frequency, clamped or free", () => {
  const beam = genQuadRegionHL("qua9", 30, 1, 0, 1, 0, 0.01);
  const steel = { young: 210e9, poisson: 0.3, density: 7850, plane: "stress" };
  const unit = 0.01 * Math.sqrt(steel.young / steel.density / 12) / (2 * Math.PI);
  const clamped = new Elasticity(beam, { ...steel, fixed: { 40: [0, 0] } }).modes(2);
  assertClose([clamped.frequencies[0] / 1.8751 ** 2 / unit, clamped.frequencies[1] / 4.6941 ** 2 / unit], [1, 1], 5e-3);
  assert.deepEqual([clamped.shapes[0].rows, clamped.shapes[0].cols], [beam.vertices.rows, 2]);
  const free = new Elasticity(beam, steel).modes(4);
  assertClose(free.frequencies.map((frequency) => frequency / 4.73 ** 2 / unit), [0, 0, 0, 1], 5e-3);
  assert.throws(() => new Elasticity(beam, { ...steel, density: undefined }).modes(1), /need the option density/);
});
