/** The options that every figure takes. */
export interface FigureOptions {
  /** The heading. */
  title?: string;
  /** The text under the horizontal axis. */
  xLabel?: string;
  /** The text beside the vertical axis. */
  yLabel?: string;
  /** In pixels, from 240 to 4000, for each panel. Default 640. */
  width?: number;
  /** In pixels, from 140 to 4000, for each panel. Default 400. */
  height?: number;
  /** The ends of the horizontal axis. By default it covers the data. */
  xRange?: ArrayLike<number>;
  /** The ends of the vertical axis. */
  yRange?: ArrayLike<number>;
  /** Default `"linear"`. */
  xScale?: "linear" | "log";
  /** Default `"linear"`. */
  yScale?: "linear" | "log";
  /** Gives a unit the same length along both axes, by trimming the width or the height. Not for log scales. */
  equalAxes?: boolean;
  /** Whether labelled series and the colour bar are explained beside the plot. Default true. */
  legend?: boolean;
}

/** The options of a figure of one series. */
export interface SeriesOptions extends FigureOptions {
  /** Its entry in the legend. */
  label?: string;
  /** A CSS colour. By default, the next of the palette. */
  color?: string;
}

/** The options of a figure of lines. */
export interface LineOptions extends SeriesOptions {
  /** In pixels. Default 2. */
  lineWidth?: number;
  /** Default false. */
  dashed?: boolean;
}

/** The shape that marks a point. */
export type Marker = "circle" | "square" | "triangle" | "diamond" | "cross" | "star" | "wye";

/** The options of a figure of points. */
export interface PointOptions extends SeriesOptions {
  /** Default `"circle"`. */
  marker?: Marker;
  /** In pixels. By default it shrinks as the points grow in number. */
  radius?: number;
}

/** The options of a figure with filled contours. */
export interface ContourOptions extends FigureOptions {
  /** Roughly how many bands there are (default 12), or the ascending values between them. */
  levels?: number | ArrayLike<number>;
  /** The heading of the colour bar. */
  label?: string;
}

/** The options of a figure of something that may lie in space. Giving either angle makes even a flat thing 3D. */
export interface ViewOptions extends FigureOptions {
  /** The viewer's direction round the z axis, in degrees from +x. Default 35. */
  azimuth?: number;
  /** The viewer's height above the x-y plane, in degrees. Default 25. */
  elevation?: number;
}

/** A picture, which never changes. Deno's Jupyter kernel displays it when it is the value of a cell. */
export interface Figure {
  /** The same figure with other options, which apply to each of its panels. A title heads the whole figure. */
  with(options: FigureOptions): Figure;
  /** This figure and the others on shared axes. Each must have one panel. Where options differ, the earlier wins. */
  overlay(...others: Figure[]): Figure;
  /** A standalone SVG document, with no script and no outside reference. */
  toSvg(): string;
  /** A standalone HTML page. */
  toHtml(): string;
  /** Writes an `.svg` or `.html` file, as the path's extension says. */
  save(path: string | URL): Promise<void>;
}
