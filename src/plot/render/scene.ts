// What a figure holds until it is rendered: layers in the data's own coordinates.

import type { FigureOptions, Marker } from "../figure.ts";

/** Points in order. NaN separates one run from the next. */
export interface Trace {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** A rectangle, as the ends of each axis. */
export interface Box {
  x: readonly [number, number];
  y: readonly [number, number];
}

interface Drawn extends Trace {
  label?: string;
  /** Left out, it is the next of the palette. */
  color?: string;
  opacity?: number;
  /** The user's own data: it is thinned if need be, and what cannot be drawn is reported. */
  isData?: boolean;
}

export interface LineLayer extends Drawn {
  kind: "line";
  lineWidth?: number;
  dashed?: boolean;
}

export interface PointLayer extends Drawn {
  kind: "points";
  marker?: Marker;
  radius?: number;
  outline?: string;
}

/** Closed runs, filled by the non-zero rule. */
export interface AreaLayer extends Drawn {
  kind: "area";
}

/** Runs, each painted over those before it. One whose fill is "none" is a thin line of the layer's colour. */
export interface FaceLayer extends Drawn {
  kind: "faces";
  fills: string[];
}

/** Arrows along (u, v), the longest of which nearly reach their neighbours. */
export interface ArrowLayer extends Drawn {
  kind: "arrows";
  u: ArrayLike<number>;
  v: ArrayLike<number>;
  /** The distance between neighbours along each axis. */
  spacing: { x: number; y: number };
}

/** A PNG that fills the box from the first point to the second. */
export interface ImageLayer extends Drawn {
  kind: "image";
  png: Uint8Array;
}

/** A word at each point. */
export interface TextLayer extends Drawn {
  kind: "text";
  words: string[];
}

export type Layer = LineLayer | PointLayer | AreaLayer | FaceLayer | ArrowLayer | ImageLayer | TextLayer;

/** `colors[i]` stands for the values from `levels[i]` to `levels[i + 1]`. */
export interface ColorBar {
  label: string;
  levels: number[];
  colors: string[];
}

export interface Panel {
  layers: Layer[];
  /** What the user chose. */
  options: FigureOptions;
  /** What suits this kind of figure, where the user is silent. */
  defaults: FigureOptions;
  /** Where functions were sampled. The axes end there exactly, unless other data lies beyond. */
  boxes?: Box[];
  colorBar?: ColorBar;
  notes?: string[];
  hideAxes?: boolean;
  /** The horizontal axis counts something, so it has no fractional tick. */
  wholeX?: boolean;
}

/** Panels in rows of `columns`. */
export interface Scene {
  panels: Panel[];
  columns: number;
  title?: string;
}
