// A steel plate with a hole, clamped on the left and pulled on the right: its stress, and six modes in its plane.
// Usage: deno run --allow-read --allow-write examples/plate.ts [figure.svg]

import { Elasticity } from "@sauro/sci/fem";
import { Mesh, triangulate } from "@sauro/sci/mesh";
import { arrange, plotMesh } from "@sauro/sci/plot";

const [LEFT, RIGHT, SIDES] = [1, 2, 48];
const angles = Array.from({ length: SIDES }, (_, i) => 2 * Math.PI * i / SIDES);
const rim = angles.map((angle) => [0.15 * Math.cos(angle), 0.15 * Math.sin(angle)]);
const mesh = triangulate([[-1, -0.5], [1, -0.5], [1, 0.5], [-1, 0.5], ...rim], {
  segments: [[0, 1], [1, 2, RIGHT], [2, 3], [3, 0, LEFT], ...rim.map((_, i) => [4 + i, 4 + (i + 1) % SIDES])],
  holes: [[0, 0]],
  maxArea: 0.004,
  minAngle: 30,
  type: "tri6",
});

const steel = { young: 210e9, poisson: 0.3, density: 7850, plane: "stress" } as const;
const plate = new Elasticity(mesh, { ...steel, fixed: { [LEFT]: [0, 0] }, traction: { [RIGHT]: [10e6, 0] } });
const megapascals = plate.stress(plate.solve()).vonMises.map((stress) => stress / 1e6);
const { frequencies, shapes } = plate.modes(6);

const modes = shapes.map((shape, k) => {
  const motion = shape.mul(shape).sum(1).map(Math.sqrt);
  const largest = Math.max(...motion);
  const bent = new Mesh(mesh.vertices.add(shape.mul(0.1 / largest)), mesh.cells);
  const values = motion.map((size) => size / largest);
  return plotMesh(bent, { values, edges: false, title: `Mode ${k + 1}: ${frequencies[k].toFixed(0)} Hz` });
});
const stress = plotMesh(mesh, { values: megapascals, title: "Von Mises stress", label: "MPa" });
const path = Deno.args[0] ?? await Deno.makeTempFile({ suffix: ".svg" });
await arrange([stress, ...modes], { columns: 2 }).with({ width: 480, height: 270 }).save(path);
console.log(`The largest stress is ${Math.max(...megapascals).toFixed(1)} MPa. The figure is ${path}`);
