// What bars and boxes share: named series, and lying on their side.

import { badArgument, checkBoolean, copyVector, isArrayLike } from "../../core/mod.ts";
import type { Layer, Panel, Trace } from "../render/scene.ts";

/** A copy of each vector of an object or a Map, by name; undefined if `values` is itself a vector. */
export function namedSeries(caller: string, values: unknown): Map<string, Float64Array> | undefined {
  if (isArrayLike(values)) return undefined;
  const isRecord = typeof values === "object" && values !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(values));
  if (!isRecord && !(values instanceof Map)) {
    throw badArgument(caller, "values", "an array of numbers, or an object or Map of such arrays", values);
  }
  const entries: [unknown, ArrayLike<number>][] = values instanceof Map ? [...values] : Object.entries(values!);
  return new Map(entries.map(([name, vector]) => {
    if (typeof name !== "string") throw badArgument(caller, "each key of values", "a string", name);
    return [name, copyVector(caller, `values[${JSON.stringify(name)}]`, vector)];
  }));
}

const swapped = ({ x, y }: Trace): Trace => ({ x: y, y: x });

function turned(layer: Layer): Layer {
  const result = { ...layer, ...swapped(layer) };
  if ("opposite" in result) result.opposite = swapped(result.opposite);
  if (result.kind === "rects" && result.growth) result.growth = "x";
  return result;
}

/** An upright panel as it is, or on its side and tall enough for rows that take `rowsHeight` pixels in all. */
export function oriented(
  caller: string,
  upright: Omit<Panel, "options" | "defaults">,
  horizontal: boolean,
  rowsHeight: number,
): Omit<Panel, "options"> {
  checkBoolean(caller, "horizontal", horizontal);
  const labels = { xLabel: "", yLabel: "" };
  if (!horizontal) return { ...upright, defaults: labels };
  return {
    ...upright,
    layers: upright.layers.map(turned),
    rulers: { y: upright.rulers?.x },
    defaults: { ...labels, height: Math.max(160, Math.min(1200, 60 + rowsHeight)) },
  };
}
