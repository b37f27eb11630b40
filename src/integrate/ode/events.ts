import { badArgument, checkBoolean, checkChoice, checkOptions, ConvergenceError } from "../../core/mod.ts";
import type { Piece, Step } from "./step.ts";
import type { State } from "./system.ts";
import type { OdeEvent, OdeOccurrence } from "./types.ts";

/** Each step is searched in this many parts, since the steps are long and two crossings in one part cancel. */
const PARTS = 8;
const MAX_HALVINGS = 200;

/** Checks the option `events`, and fills in its defaults. */
export function asEvents(events: readonly OdeEvent[]): Required<OdeEvent>[] {
  if (!Array.isArray(events)) throw badArgument("solveOde", "events", "an array", events);
  return Array.from(events, (event: OdeEvent, index) => {
    const name = `events[${index}]`;
    if (typeof event?.when !== "function") throw badArgument("solveOde", name, "like { when: (t, y) => y[0] }", event);
    checkOptions("solveOde", event, ["when", "direction", "terminal"]);
    const { when, direction = "both", terminal = false } = event;
    checkChoice("solveOde", `${name}.direction`, direction, ["rising", "falling", "both"]);
    checkBoolean("solveOde", `${name}.terminal`, terminal);
    return { when, direction, terminal };
  });
}

/** Finds events in the dense output. */
export class EventWatch {
  readonly found: OdeOccurrence[] = [];
  readonly #events: Required<OdeEvent>[];
  readonly #signs: number[];
  readonly #state: Float64Array;

  constructor(events: Required<OdeEvent>[], start: State) {
    this.#events = events;
    this.#state = start.y.slice();
    this.#signs = events.map((_, index) => this.#signAt(index, start.t, start.y.slice()));
  }

  #signAt(index: number, t: number, y: Float64Array): number {
    const value = this.#events[index].when(t, y);
    if (typeof value !== "number") throw badArgument("solveOde", `events[${index}].when(t, y)`, "a number", value);
    if (Number.isNaN(value)) throw new ConvergenceError(`solveOde: events[${index}].when is NaN at t = ${t}`);
    return Math.sign(value);
  }

  /** The first time at which the sign is no longer the old one. Bisection allows `when` to jump, and ends past the crossing. */
  #locate(index: number, piece: Piece, before: number, after: number): OdeOccurrence {
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      const middle = before + (after - before) / 2;
      if (middle === before || middle === after) break;
      if (this.#signAt(index, middle, piece.at(middle, this.#state)) === this.#signs[index]) before = middle;
      else after = middle;
    }
    return { index, t: after, y: piece.at(after) };
  }

  #crossingsBetween(piece: Piece, before: number, after: number): OdeOccurrence[] {
    const crossings: OdeOccurrence[] = [];
    for (const [index, { direction }] of this.#events.entries()) {
      const old = this.#signs[index];
      const sign = this.#signAt(index, after, piece.at(after, this.#state));
      const isWanted = direction !== (old < 0 ? "falling" : "rising");
      if (old !== 0 && sign !== old && isWanted) crossings.push(this.#locate(index, piece, before, after));
      this.#signs[index] = sign;
    }
    return crossings.sort((a, b) => (a.t - b.t) * Math.sign(piece.width));
  }

  /** Records the events of a step, up to a terminal one, which it returns. */
  search({ piece, end }: Step): OdeOccurrence | undefined {
    if (this.#events.length === 0) return undefined;
    const timeOf = (part: number): number => part === PARTS ? end.t : piece.start + piece.width * part / PARTS;
    for (let part = 0; part < PARTS; part++) {
      const crossings = this.#crossingsBetween(piece, timeOf(part), timeOf(part + 1));
      const last = crossings.findIndex(({ index }) => this.#events[index].terminal);
      this.found.push(...crossings.filter(({ t }, k) => last < 0 || k <= last || t === crossings[last].t));
      if (last >= 0) return crossings[last];
    }
    return undefined;
  }
}
