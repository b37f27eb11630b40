import { badArgument, checkInteger } from "../core/mod.ts";
import { type Crossing, Relief } from "./_contours.ts";
import type { Box } from "./render/scene.ts";

const MAX_LINE_SAMPLES = 1_000_000, MAX_SIDE_SAMPLES = 500;

/** A function's result, which must be a number. */
export function asResult(caller: string, name: string, value: unknown): number {
  if (typeof value !== "number") throw badArgument(caller, `the result of ${name}`, "a number", value);
  return value;
}

/** Evenly spaced values, both ends included. */
export function spaced(caller: string, [from, to]: readonly [number, number], samples: number): Float64Array {
  checkInteger(caller, "samples", samples, 2, MAX_LINE_SAMPLES);
  return new Float64Array(samples).map((_, i) => i === samples - 1 ? to : from + (to - from) * (i / (samples - 1)));
}

/** The four corners of each cell of a structured sheet of nodes. `node` numbers them. */
export function quadsOf(columns: number, rows: number, node: (i: number, j: number) => number): number[][] {
  return Array.from({ length: (columns - 1) * (rows - 1) }, (_, cell) => {
    const i = cell % (columns - 1), j = Math.floor(cell / (columns - 1));
    return [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)];
  });
}

/** A convex polygon as a fan of triangles. */
export function fan(polygon: readonly number[]): number[][] {
  return polygon.slice(2).map((vertex, k) => [polygon[0], polygon[k + 1], vertex]);
}

/** The indices from 0 to `count` − 1, gathered by key in order of first appearance. */
export function grouped<Key>(count: number, keyOf: (index: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let i = 0; i < count; i++) groups.get(keyOf(i))?.push(i) ?? groups.set(keyOf(i), [i]);
  return groups;
}

/**
 * A function's relief, from `samples` × `samples` points of a box. With `bisect`, contours are placed by evaluating it
 * along each edge that they cross, which keeps them smooth even where it jumps.
 */
export function sampleBox(
  caller: string,
  box: Box,
  samples: number,
  value: (x: number, y: number) => number,
  { bisect = false }: { bisect?: boolean } = {},
): Relief {
  checkInteger(caller, "samples", samples, 2, MAX_SIDE_SAMPLES);
  const across = spaced(caller, box.x, samples), up = spaced(caller, box.y, samples);
  const x = new Float64Array(samples ** 2).map((_, i) => across[i % samples]);
  const y = x.map((_, i) => up[Math.floor(i / samples)]);
  const crossing: Crossing = (a, b, level) => {
    let part = 0.5;
    for (let step = 0.25; step > 0.005; step /= 2) {
      part += value(x[a] + part * (x[b] - x[a]), y[a] + part * (y[b] - y[a])) >= level ? step : -step;
    }
    return part;
  };
  const triangles = quadsOf(samples, samples, (i, j) => i + samples * j).flatMap(fan);
  return new Relief({ x, y }, triangles, x.map((_, i) => value(x[i], y[i])), bisect ? crossing : undefined);
}
