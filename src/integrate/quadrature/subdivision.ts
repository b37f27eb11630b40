import { extrapolate, shrinkageOf } from "./extrapolation.ts";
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

  /** The place with the largest error, and whether it is a limit towards which the integrand does not fall off. */
  trouble(): { x: number; diverges: boolean } {
    const worst = [...this.#panels].reduce((a, b) => b.error > a.error ? b : a);
    const { at } = limitOf(worst) ?? worst.middle;
    return { x: worst.chart.toX(at), diverges: shrinkageOf(worst.shells) > 0.99 };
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
    if (!remainder || remainder.error >= panel.error) return;
    const { depth, ...estimate } = remainder;
    const kept = shells[depth];
    const [from, to] = limitOf(panel) === panel.low ? [panel.low.at, kept.low.at] : [kept.high.at, panel.high.at];
    for (const other of this.#panels) {
      const isReplaced = other.chart === panel.chart && other.low.at >= from && other.high.at <= to;
      if (isReplaced) this.#panels.delete(other);
    }
    this.#panels.add({ ...panel, ...estimate });
  }
}
