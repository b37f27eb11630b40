import * as Plot from "@observablehq/plot";
import type { Marker } from "../figure.ts";

export const INK = "#222222";
export const GREY = "#6b6b6b";

// Okabe and Ito's colours, which the commonest kinds of colour blindness keep apart. Grey stands in for their black.
const COLORS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#777777", "#f0e442"];

export const MARKERS: readonly Marker[] = ["circle", "square", "triangle", "diamond", "cross", "star", "wye"];

/** The colour of series or class `index`. */
export const colorOf = (index: number): string => COLORS[index % COLORS.length];

/** The marker of class `index`. Eight colours and seven markers give 56 different pairs. */
export const markerOf = (index: number): Marker => MARKERS[index % MARKERS.length];

/** A #rrggbb colour mixed with white (`amount` > 0) or black (< 0). */
export function tint(color: string, amount: number): string {
  const channel = (at: number): string => {
    const value = parseInt(color.slice(at, at + 2), 16);
    return Math.round(value + amount * (amount > 0 ? 255 - value : value)).toString(16).padStart(2, "0");
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}

/** Whether `value` is a CSS colour that can stand in an attribute and refers to nothing outside. */
export function isColor(value: unknown): value is string {
  if (typeof value !== "string" || !/^(#[\da-f]+|[a-z]+|(rgb|hsl)a?\([\d.,%/ ]+\))$/i.test(value)) return false;
  return (Plot.frame({ stroke: value }) as { stroke?: unknown }).stroke === value;
}

/** A colour for each band between levels: blue to red when zero is well inside them, and else yellow to blue. */
export function bandColors(levels: readonly number[]): string[] {
  const count = levels.length - 1, below = levels.filter((level) => level < 0).length;
  const diverges = below > 0 && below < count;
  const scale = Plot.scale({ color: { type: "linear", domain: [0, 1], scheme: diverges ? "rdbu" : "ylgnbu" } });
  return Array.from({ length: count }, (_, i) => {
    // The darkest ends are left out, so that dark lines and arrows show on every band.
    const side = i < below ? Math.max(below, 3) : Math.max(count - below, 3);
    const color: string = scale.apply(diverges ? 0.5 - 0.4 * (i + 0.5 - below) / side : 0.8 * (i + 0.5) / count);
    return `#${color.match(/\d+/g)!.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
  });
}
