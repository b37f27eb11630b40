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

/** A PNG that fills the box from the first point, its bottom left corner, to the second. */
export interface ImageLayer extends Drawn {
  kind: "image";
  png: Uint8Array;
}

/** A word at each point. */
export interface TextLayer extends Drawn {
  kind: "text";
  words: string[];
}

/** Shapes that reach from each point to its opposite. One that is not positive lies off the low end of a log axis. */
interface Spanning extends Drawn {
  opposite: Trace;
}

/** Rectangles, each between two opposite corners. */
export interface RectLayer extends Spanning {
  kind: "rects";
  /** The #rrggbb colour of each, instead of the layer's. */
  fills?: string[];
  outline?: string;
  /** The text of each, shown if there is room: at the tip of a bar, or else in the middle. */
  words?: string[];
  /** Makes them bars, which grow along this axis from 0. */
  growth?: "x" | "y";
  /** Where bars start if that axis is logarithmic. */
  logBase?: number;
  /** In pixels, so that an upright bar of a tiny count still shows. */
  leastHeight?: number;
}

/** Error bars, which have centres and two caps, or whiskers, which have a cap at the opposite end. */
export interface RuleLayer extends Spanning {
  kind: "rules";
  /** The y of a dot on each. */
  centres?: ArrayLike<number>;
}

/** The region between the points and their opposites, which lie below them. x ascends. */
export interface BandLayer extends Spanning {
  kind: "band";
}

/** A line across the whole frame, at one point whose other coordinate is NaN. */
export interface ReferenceLayer extends Drawn {
  kind: "reference";
}

export type SpanLayer = RectLayer | RuleLayer | BandLayer;

export type Layer =
  | LineLayer
  | PointLayer
  | AreaLayer
  | FaceLayer
  | ArrowLayer
  | ImageLayer
  | TextLayer
  | SpanLayer
  | ReferenceLayer;

/**
 * What an axis measures, if not plain numbers. Dates are milliseconds since 1970. Names and indices stand at 0, 1, 2, …,
 * from left to right or from the top down.
 */
export type Ruler =
  | { kind: "counts" }
  | { kind: "dates" }
  | { kind: "indices"; count: number }
  | { kind: "names"; count: number; names: readonly string[] };

/** The rectangle that layers are drawn in. */
export interface Frame {
  width: number;
  height: number;
  x(value: number): number;
  y(value: number): number;
  /** The side of a bin, if the user's points are too many for a marker each. */
  bin?: number;
}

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
  rulers?: { x?: Ruler; y?: Ruler };
}

/** Panels in rows of `columns`. */
export interface Scene {
  panels: Panel[];
  columns: number;
  title?: string;
}
