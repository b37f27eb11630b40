// Times the assembly of finite elements beside the solution of their equations, on the wasm backend.
// Usage: deno task bench fem [million]. "million" solves a plane problem of a million unknowns instead.

import { configure } from "@sauro/sci";
import { Diffusion, Elasticity } from "@sauro/sci/fem";
import { genQuadRegionHL, type Mesh, triangulate } from "@sauro/sci/mesh";
import { bestTime, figure, printTable } from "./support/timing.ts";

const wave = ([x, y]: Float64Array): number => Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
const poisson = (mesh: Mesh): Diffusion =>
  new Diffusion(mesh, { source: (x) => 2 * Math.PI ** 2 * wave(x), fixed: { 10: 0, 20: 0, 30: 0, 40: 0 } });

function checkError(mesh: Mesh, u: Float64Array, tolerance: number): void {
  const error = u.reduce((most, value, vertex) => Math.max(most, Math.abs(value - wave(mesh.vertices.row(vertex)))), 0);
  if (!(error < tolerance)) throw new Error(`The solution is off by ${error}`);
}

/** Assembly includes posing the problem, which looks up its tags. */
function measure(
  name: string,
  mesh: Mesh,
  pose: () => Diffusion | Elasticity,
  runs: number,
  check?: (u: Float64Array) => void,
): string[] {
  let solve = (): unknown => undefined;
  let unknowns = 0;
  const assembly = bestTime(
    () => {
      const problem = pose();
      const system = { matrix: problem.stiffness(), load: problem.load() };
      unknowns = system.load.length;
      solve = () => problem.solve(system);
    },
    0,
    runs,
  );
  let u: unknown;
  const solution = bestTime(() => u = solve(), 0, runs);
  check?.(u as Float64Array);
  return [name, `${mesh.cells.length}`, `${unknowns}`, figure(assembly), figure(solution), figure(assembly / solution)];
}

function triangles(): string[][] {
  const segments = [[0, 1, 10], [1, 2, 20], [2, 3, 30], [3, 0, 40]];
  const mesh = triangulate([[0, 0], [1, 0], [1, 1], [0, 1]], { segments, maxArea: 7.7e-6, minAngle: 25 });
  const sheet = { young: 1, poisson: 0.3, plane: "stress", fixed: { 40: [0, 0] }, traction: { 20: [1, 0] } } as const;
  return [
    measure("Diffusion, tri3", mesh, () => poisson(mesh), 3, (u) => checkError(mesh, u, 1e-4)),
    measure("Elasticity, tri3", mesh, () => new Elasticity(mesh, sheet), 2),
  ];
}

function million(): string[][] {
  const mesh = genQuadRegionHL("qua4", 1001, 1001, 0, 1, 0, 1);
  return [measure("Diffusion, qua4", mesh, () => poisson(mesh), 1, (u) => checkError(mesh, u, 1e-6))];
}

await configure({ backend: "wasm" });
const rows = Deno.args.includes("million") ? million() : triangles();
printTable(["Problem", "Cells", "Unknowns", "Assembly ms", "Solution ms", "Ratio"], rows);
