import { checkChoice, checkInteger } from "../core/mod.ts";
import { asStrings, checkColor } from "./_options.ts";
import { sampleBox } from "./_sampling.ts";
import type { Marker } from "./figure.ts";
import { colorOf, markerOf, MARKERS } from "./render/palette.ts";
import type { Box, Layer } from "./render/scene.ts";

export const MAX_CLASS = 4095;

interface ClassOptions {
  classNames?: readonly string[];
  classColors?: readonly string[];
  classMarkers?: readonly Marker[];
}

/** How each class looks. */
export class ClassStyles {
  readonly #names: string[];
  readonly #colors: string[];
  readonly #markers: Marker[];

  constructor(caller: string, { classNames = [], classColors = [], classMarkers = [] }: ClassOptions) {
    this.#names = asStrings(caller, "classNames", classNames);
    this.#colors = asStrings(caller, "classColors", classColors);
    this.#markers = asStrings(caller, "classMarkers", classMarkers) as Marker[];
    this.#colors.forEach((color, k) => checkColor(caller, `classColors[${k}]`, color));
    this.#markers.forEach((marker, k) => checkChoice(caller, `classMarkers[${k}]`, marker, MARKERS));
  }

  of(k: number): { label: string; color: string; marker: Marker } {
    return {
      label: this.#names[k] ?? `class ${k}`,
      color: this.#colors[k] ?? colorOf(k),
      marker: this.#markers[k] ?? markerOf(k),
    };
  }
}

/** A pale region for each class that a function gives somewhere in the box. */
export function classRegions(
  caller: string,
  box: Box,
  samples: number,
  classOf: (x: number, y: number) => number,
  styles: ClassStyles,
): Layer[] {
  const relief = sampleBox(caller, box, samples, (x, y) => Math.round(classOf(x, y)) + 0, { bisect: true });
  const present = [...new Set(Array.from(relief.values))].sort((a, b) => a - b);
  for (const k of present) checkInteger(caller, "the model's class", k, 0, MAX_CLASS);
  // Each class is painted over all the higher ones too, so that three regions meet without a gap.
  return present.flatMap((k): Layer[] => {
    const region = { kind: "area", ...relief.above(k) } as const, { color, label } = styles.of(k);
    return [{ ...region, color: "#ffffff" }, { ...region, color, opacity: 0.2, label }];
  });
}
