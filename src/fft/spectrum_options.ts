import type { SamplingOptions } from "./types.ts";
import type { WindowName } from "./windows.ts";

/** What is taken out of a signal before its spectrum: its mean, its least-squares line, or nothing. */
export type Detrend = "mean" | "linear" | "none";

/** The options of `spectrum`. */
export interface SpectrumOptions extends SamplingOptions {
  /** Default: "hann". */
  window?: WindowName;
  /** Default: "mean", so that an offset does not leak into the lowest frequencies. */
  detrend?: Detrend;
}

/** The options of `welch`. The window and the detrending apply to each segment. */
export interface WelchOptions extends SpectrumOptions {
  /** Samples in a segment. Longer ones resolve finer detail, with more noise. Default: 256, or all if there are fewer. */
  segmentLength?: number;
  /** How many samples a segment shares with the next. Default: half of them. */
  overlap?: number;
}
