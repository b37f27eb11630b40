import { extrapolate, type Remainder, shrinkageOf } from "./extrapolation.ts";
import { hasDrowned } from "./noise.ts";
import { type Edge, type Estimate, measurePanel, NotFinite, type Panel, spacingOf } from "./panel.ts";

/** Noise is full of spikes, so only this many are followed in a row. */
const MAX_CHASES = 4;

/** The narrowest panels that are split, in spacings of doubles. Beside a limit, the nodes must stay clear of it. */
const NARROWEST = 2;
const NARROWEST_AT_LIMIT = 4096;

/** A tail is followed to 2⁵⁰⁰ times its start. */
const NARROWEST_TAIL = 2 ** -500;

/** An error below this share of a panel's size is noise in the integrand if halving does not reduce it. */
const NOISE = 1e-11;

/** Where the largest error is, and why. */
export interface Trouble {
  x: number;
  /** Whether x is a limit towards which the integrand does not fall off. */
  diverges: boolean;
  /** Whether x is a limit towards which the integrand drowns in noise. */
  isNoisy: boolean;
  /** Whether x is inside the range, and the panels have closed in on it as far as doubles allow. */
  isPinned: boolean;
}

/** The one edge of a panel that is a limit, if there is exactly one. */
function limitOf({ low, high }: Panel): Edge | undefined {
  if (low.sample === undefined) return high.sample === undefined ? undefined : low;
  return high.sample === undefined ? high : undefined;
}

function isTooNarrow({ chart, low, high }: Panel): boolean {
  if (chart.isTail && high.at < NARROWEST_TAIL) return true;
  const isAtLimit = low.sample === undefined || high.sample === undefined;
  return high.at - low.at <= (isAtLimit ? NARROWEST_AT_LIMIT : NARROWEST) * spacingOf(low.at, high.at);
}

/** Whether a tail that was hardly falling has dropped to zero very far out, as x/(1 + x²) does when x² overflows. */
function hasOverflowed(end: Panel, shells: Panel[]): boolean {
  if (!end.chart.isTail || end.size > 0) return false;
  return end.high.at < 2 ** -40 && Math.abs(shrinkageOf(shells.slice(0, -1)) - 1) < 0.4;
}

function diverges(shells: Panel[]): boolean {
  return shrinkageOf(shells) > 0.99;
}

function wantsChase(panel: Panel): boolean {
  return panel.spike !== undefined && panel.chases < MAX_CHASES && !panel.isSettled;
}

/** The panels of an integral, which are split where the error is largest. */
export class Subdivision {
  readonly #panels: Set<Panel>;

  constructor(panels: Panel[]) {
    this.#panels = new Set(panels);
  }

  /** The whole integral. `reducible` is the part of its error that splitting may yet remove. */
  total(): Estimate & { reducible: number; hasSpikes: boolean } {
    const total = { value: 0, error: 0, size: 0, reducible: 0, hasSpikes: false };
    let lost = 0;
    for (const panel of this.#panels) {
      const sum = total.value + panel.value;
      const taken = sum - total.value;
      lost += (total.value - (sum - taken)) + (panel.value - taken);
      total.value = sum;
      total.error += panel.error;
      total.size += panel.size;
      if (!panel.isSettled) total.reducible += panel.error;
      total.hasSpikes ||= wantsChase(panel);
    }
    total.value += lost;
    return total;
  }

  trouble(): Trouble {
    const worst = [...this.#panels].reduce((a, b) => b.error > a.error ? b : a);
    const limit = limitOf(worst);
    return {
      x: worst.chart.toX((limit ?? worst.middle).at),
      diverges: diverges(worst.shells),
      isNoisy: worst.isNoisy,
      isPinned: limit === undefined && isTooNarrow(worst),
    };
  }

  /** Splits the panels that have a spike, or else those with the largest errors, while `mayGoOn` allows. */
  refine(mayGoOn: () => boolean): void {
    const open = [...this.#panels].filter((panel) => !panel.isSettled);
    const largest = open.reduce((error, panel) => Math.max(error, panel.error), 0);
    for (const panel of open) {
      const isDue = panel.error >= largest / 8 || wantsChase(panel);
      if (isDue && this.#panels.has(panel) && mayGoOn()) this.#split(panel);
    }
  }

  #split(panel: Panel): void {
    if (isTooNarrow(panel)) return this.#close(panel);
    const { chart, low, high, shells } = panel;
    const limit = limitOf(panel);
    const spike = wantsChase(panel) ? panel.spike : undefined;
    const cut = spike ?? panel.middle;
    let parts: Panel[];
    try {
      parts = [measurePanel(chart, low, cut), measurePanel(chart, cut, high)];
    } catch (error) {
      // Very near a singular limit, the integrand may overflow or cancel to 0/0.
      if (error instanceof NotFinite && shells.length >= 16) return this.#close(panel);
      throw error;
    }

    if (limit && !spike) {
      const [end, shell] = limit === low ? parts : parts.toReversed();
      if (hasOverflowed(end, shells)) return this.#closeOverflowed(panel);
      shells.push(shell);
      end.shells = shells;
      const calmest = panel.calmest && panel.calmest.ruleError < panel.ruleError ? panel.calmest : panel;
      if (hasDrowned(end, calmest) && !diverges(shells)) return this.#retreat(panel, calmest);
      end.calmest = calmest;
    }
    const isNoise = parts.every(({ error, size }) => error > panel.error / 8 && error < NOISE * size);
    this.#panels.delete(panel);
    for (const part of parts) {
      part.chases = panel.chases + (spike ? 1 : 0);
      part.isSettled ||= isNoise;
      this.#panels.add(part);
    }
  }

  #closeOverflowed(panel: Panel): void {
    panel.error = Infinity;
    this.#close(panel, panel.shells.slice(0, -1));
  }

  /** Settles a panel that cannot be split. Beside a limit, an extrapolation replaces it and the deepest shells. */
  #close(panel: Panel, shells: Panel[] = panel.shells): void {
    panel.isSettled = true;
    const remainder = extrapolate(shells);
    if (remainder && remainder.error < panel.error) this.#adopt(panel, remainder);
  }

  #adopt(panel: Panel, { depth, ...estimate }: Remainder): void {
    const kept = panel.shells[depth];
    const [from, to] = limitOf(panel) === panel.low ? [panel.low.at, kept.low.at] : [kept.high.at, panel.high.at];
    this.#replace(from, to, { ...panel, ...estimate, isSettled: true });
  }

  /** Settles a panel whose split met noise, by extrapolation or else by a wider one whose nodes keep clear of the limit. */
  #retreat(panel: Panel, wider: Panel): void {
    // The null rules see noise as scatter, but not as bias, which may be as large.
    const error = 3 * wider.ruleError;
    const remainder = extrapolate(panel.shells.slice(0, -1));
    if (remainder && remainder.error < error) return this.#adopt({ ...panel, isNoisy: true }, remainder);
    this.#replace(wider.low.at, wider.high.at, { ...wider, error, isSettled: true, isNoisy: true });
  }

  #replace(from: number, to: number, panel: Panel): void {
    for (const other of this.#panels) {
      const isWithin = other.low.at >= from && other.high.at <= to;
      if (isWithin && other.chart === panel.chart) this.#panels.delete(other);
    }
    this.#panels.add(panel);
  }
}
