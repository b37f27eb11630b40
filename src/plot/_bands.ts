import { asFiniteVector, badArgument, checkInteger, checkString } from "../core/mod.ts";
import type { Relief } from "./_contours.ts";
import type { ContourOptions } from "./figure.ts";
import { areApart, extent, isDrawable, multiples, padded, roundStep } from "./render/axis.ts";
import { bandColors } from "./render/palette.ts";
import type { ColorBar, Layer, Panel } from "./render/scene.ts";
import { formatCount } from "./render/text.ts";

const MAX_LEVELS = 100;

function levelsOf(caller: string, levels: number | ArrayLike<number>, [low, high]: [number, number]): number[] {
  if (typeof levels === "number") {
    checkInteger(caller, "levels", levels, 1, MAX_LEVELS);
    const flat = !(low < high && areApart(low, high)), [from, to] = flat ? padded([low, high]) : [low, high];
    const step = roundStep((to - from) / (flat ? 1 : levels));
    // Rounding must not add a band at either end.
    return multiples(step, Math.floor(from / step + 1e-6), Math.ceil(to / step - 1e-6));
  }
  const given = [...asFiniteVector(caller, "levels", levels)];
  checkInteger(caller, "the number of levels", given.length, 1, MAX_LEVELS);
  const i = given.findIndex((level, i) => i > 0 && level <= given[i - 1]);
  if (i > 0) throw badArgument(caller, `levels[${i}]`, `above ${given[i - 1]}`, given[i]);
  // A band is added for whatever lies beyond the given levels.
  const beyond = (level: number, end: number): number => {
    const step = roundStep(Math.max(Math.abs(end - level), 1e-290));
    return Number((step * (end < level ? Math.floor(end / step) : Math.ceil(end / step))).toPrecision(15));
  };
  const first = given[0], last = given[given.length - 1];
  const all = [...low < first ? [beyond(first, low)] : [], ...given, ...high > last ? [beyond(last, high)] : []];
  return all.length > 1 ? all : [first, padded([first, first])[1]];
}

/** The bands for some values, and a note if any has no colour. */
export function colorScale(
  caller: string,
  values: ArrayLike<number>,
  { levels = 12, label = "" }: ContourOptions,
): { colorBar: ColorBar; notes: string[] } {
  checkString(caller, "label", label);
  const edges = levelsOf(caller, levels, extent(values));
  const missing = Array.from(values).filter((value) => !isDrawable(value)).length;
  const notes = missing > 0
    ? [`${formatCount(missing)} of ${formatCount(values.length)} values left out: not finite.`]
    : [];
  return { colorBar: { label, levels: edges, colors: bandColors(edges) }, notes };
}

/** The band that holds a finite value. */
export function bandOf({ levels, colors }: ColorBar, value: number): number {
  return Math.max(0, colors.findLastIndex((_, i) => value >= levels[i]));
}

/** Filled contours. Each band is painted over the whole of those below it, which leaves no seams. */
export function bands(
  caller: string,
  relief: Relief,
  options: ContourOptions,
): Pick<Panel, "layers" | "colorBar" | "notes"> {
  const scale = colorScale(caller, relief.values, options), { levels, colors } = scale.colorBar;
  const layers = colors.map((color, i): Layer => ({
    kind: "area",
    color,
    ...relief.above(i === 0 ? -Infinity : levels[i]),
  }));
  return { layers, ...scale };
}
