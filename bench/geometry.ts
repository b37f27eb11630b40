// NURBS evaluation against the npm package nurbs, and spatial search against kdbush.

import { Bins, Nurbs, Octree } from "@sauro/sci/geometry";
import { Matrix } from "@sauro/sci/linalg";
import KDBush from "kdbush";
import nurbs from "nurbs";
import { bestTime, figure, printTable } from "./support/timing.ts";

const POINTS = 1_000_000, QUERIES = 100_000;
const rows: string[][] = [];

/** Times each of ours against the peer. Every task returns a checksum, and they must agree. */
function compare(problem: string, peerName: string, peer: () => number, ours: Record<string, () => number>): void {
  let expected = NaN, actual = NaN;
  const peerTime = bestTime(() => expected = peer(), 500);
  for (const [name, task] of Object.entries(ours)) {
    const time = bestTime(() => actual = task(), 500);
    if (!(Math.abs(actual / expected - 1) < 1e-9)) {
      throw new Error(`${name} gives ${actual}, but ${peerName} ${expected}`);
    }
    rows.push([problem, `\`${name}\``, figure(time), peerName, figure(peerTime), (time / peerTime).toFixed(2)]);
  }
}

function total(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

function surfaces(): void {
  const n = 12, control = Matrix.random(n * n, 4).add(0.5), side = Math.sqrt(POINTS);
  const knots = Array.from({ length: n + 4 }, (_, i) => Math.min(1, Math.max(0, (i - 3) / (n - 3))));
  const net = <T>(pick: (point: number[]) => T): T[][] =>
    Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => pick([...control.row(i + n * j)])));
  const surface = new Nurbs([3, 3], [knots, knots], control);
  const other = nurbs({
    degree: 3,
    knots: [knots, knots],
    points: net((x) => x.slice(0, 3)),
    weights: net((x) => x[3]),
  });
  const peerOn = ({ data }: Matrix) => (): number => {
    const points = new Float64Array(3 * POINTS), x = [0, 0, 0];
    for (let i = 0; i < POINTS; i++) {
      other.evaluate(x, data[2 * i], data[2 * i + 1]);
      points[3 * i] = x[0], points[3 * i + 1] = x[1], points[3 * i + 2] = x[2];
    }
    return total(points);
  };
  const scattered = Matrix.random(POINTS, 2, { seed: 1 }), axis = new Float64Array(side).map((_, i) => i / (side - 1));
  const regular = Matrix.generate(POINTS, 2, (i, j) => axis[j ? Math.floor(i / side) : i % side]);
  compare("Surface, scattered", "nurbs", peerOn(scattered), {
    "Nurbs.points": () => total(surface.points(scattered).data),
  });
  compare("Surface, on a grid", "nurbs", peerOn(regular), {
    "Nurbs.points": () => total(surface.points(regular).data),
    "Nurbs.pointsOnGrid": () => total(surface.pointsOnGrid([axis, axis]).data),
  });
}

/** Queries are centred on points of the set, with a radius that finds about ten of them. */
function searches(problem: string, points: Matrix, radius: number): void {
  const { data } = points;
  const query = (index: Bins | Octree): number => {
    let found = 0;
    for (let i = 0; i < QUERIES; i++) found += index.findWithinRadius([data[2 * i], data[2 * i + 1]], radius).length;
    return found;
  };
  const peer = (): number => {
    const index = new KDBush(POINTS);
    for (let i = 0; i < POINTS; i++) index.add(data[2 * i], data[2 * i + 1]);
    index.finish();
    let found = 0;
    for (let i = 0; i < QUERIES; i++) found += index.within(data[2 * i], data[2 * i + 1], radius).length;
    return found;
  };
  compare(problem, "kdbush", peer, {
    Bins: () => query(Bins.fromPoints(points)),
    Octree: () => query(Octree.fromPoints(points)),
  });
}

const [only] = Deno.args;
if (only !== "search") surfaces();
if (only !== "nurbs") {
  searches("Search, uniform", Matrix.random(POINTS, 2), 0.0018);
  searches("Search, Gaussian", Matrix.random(POINTS, 2, { distribution: "normal" }), 0.0063);
}
printTable(["Problem", "Sauro", "ms", "Peer", "ms", "Ratio"], rows);
