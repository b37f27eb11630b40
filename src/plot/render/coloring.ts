// Gives a colour to each layer that has none: that of the series it belongs to, or else the next of the palette.

import { colorOf } from "./palette.ts";
import type { Layer } from "./scene.ts";

const PROBES = 32;
const DISTINCT_COLORS = 7;

/** The kinds of series to which a layer of each kind can belong. */
const HOSTS: Partial<Record<Layer["kind"], Layer["kind"][]>> = {
  points: ["line"],
  rules: ["line", "points"],
  band: ["line", "points"],
};

/** The interval in which a layer's own series lies at point i. */
function intervalAt(layer: Layer, i: number): [low: number, high: number] {
  if (layer.kind === "band") return [layer.opposite.y[i], layer.y[i]];
  const y = layer.kind === "rules" ? layer.centres?.[i] ?? NaN : layer.y[i];
  return [y, y];
}

/** How far a series is from the middle of a layer, at a sample of its points; Infinity if it misses any of them. */
function distance(layer: Layer, host: Layer): number {
  const stride = Math.ceil(layer.x.length / PROBES);
  let sum = 0;
  let probed = 0;
  for (let i = 0; i < layer.x.length; i += stride) {
    const x = layer.x[i];
    const [low, high] = intervalAt(layer, i);
    if (!Number.isFinite(x + low + high)) continue;
    const isHit = (j: number): boolean => host.x[j] === x && host.y[j] >= low && host.y[j] <= high;
    let j = 0;
    while (j < host.x.length && !isHit(j)) j++;
    if (j === host.x.length) return Infinity;
    sum += Math.abs(host.y[j] - (low + high) / 2);
    probed++;
  }
  return probed > 0 ? sum : Infinity;
}

/** The series with the layer's label, or else the nearest that passes through its points. */
function hostAmong(layer: Layer, candidates: Layer[]): Layer | undefined {
  const namesake = candidates.find(({ label }) => label !== undefined && label === layer.label);
  if (namesake) return namesake;
  const distances = candidates.map((host) => distance(layer, host));
  const least = Math.min(...distances);
  return least < Infinity ? candidates[distances.indexOf(least)] : undefined;
}

function hostsOf(layers: readonly Layer[]): Map<Layer, Layer> {
  const hosts = new Map<Layer, Layer>();
  const marked = new Set<Layer>();
  for (const layer of layers.filter(({ color }) => color === undefined)) {
    const candidates = layers.filter(({ kind, isData }) => isData && HOSTS[layer.kind]?.includes(kind));
    // Two sets of points on one line, such as its peaks and its troughs, must differ.
    const host = hostAmong(layer, candidates.filter((host) => layer.kind !== "points" || !marked.has(host)));
    if (host === undefined) continue;
    hosts.set(layer, host);
    if (layer.kind === "points") marked.add(host);
  }
  return hosts;
}

/** The layers, each with a colour. */
export function colored(layers: readonly Layer[]): Layer[] {
  const hosts = hostsOf(layers);
  const ownerOf = (layer: Layer): Layer => hosts.has(layer) ? ownerOf(hosts.get(layer)!) : layer;
  const taken = new Set(layers.map(({ color }) => color));
  const given = new Map<Layer, string>();
  let next = 0;
  return layers.map((layer) => {
    const owner = ownerOf(layer);
    while (next < DISTINCT_COLORS && taken.has(colorOf(next))) next++;
    if (!given.has(owner)) given.set(owner, owner.color ?? colorOf(next++));
    return { ...layer, color: given.get(owner) };
  });
}
