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

/** The red, green and blue of a #rrggbb colour. */
export const channelsOf = (color: string): number[] => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/** The colour of text that can be read on a #rrggbb fill. */
export function inkOn(fill: string): string {
  const [red, green, blue] = channelsOf(fill);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 135 ? "#ffffff" : INK;
}

/** The #rrggbb colours at some places, from 0 to 1, along one of Plot's schemes. */
export function schemeColors(scheme: Plot.ColorScheme, places: readonly number[]): string[] {
  const scale = Plot.scale({ color: { type: "linear", domain: [0, 1], scheme } });
  return places.map((place) => {
    const color: string = scale.apply(place);
    return `#${color.match(/\d+/g)!.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
  });
}

/** Each band's middle as a signed share of the greatest size, so that both signs have one scale. */
function signedStrengths(levels: readonly number[]): number[] {
  const reach = Math.max(-levels[0], levels[levels.length - 1]);
  const middles = levels.slice(1).map((level, i) => level / 2 + levels[i] / 2);
  const below = middles.filter((middle) => middle < 0).length;
  // Levels that crowd towards 0 must still give bands that can be told apart.
  const leastStep = Math.min(0.1, 1 / Math.max(below, middles.length - below));
  return middles.map((middle, i) => {
    const least = Math.abs(i + 0.5 - below) * leastStep;
    return Math.sign(middle) * Math.max(Math.abs(middle) / reach, least);
  });
}

/** A colour for each band between levels: blue to red when zero is inside them, and else yellow to blue. */
export function bandColors(levels: readonly number[]): string[] {
  const count = levels.length - 1;
  const diverges = levels[0] < 0 && levels[count] > 0;
  // The darkest ends are left out, so that dark lines and arrows show on every band.
  if (diverges) return schemeColors("rdbu", signedStrengths(levels).map((strength) => 0.5 - 0.4 * strength));
  return schemeColors("ylgnbu", Array.from({ length: count }, (_, i) => 0.8 * (i + 0.5) / count));
}
