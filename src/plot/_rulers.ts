// Axes of dates and of names: how they come in, and what they can be combined with.

import { ArgumentError, badArgument, checkFits, copyVector, describe, isArrayLike } from "../core/mod.ts";
import { asStrings } from "./_options.ts";
import type { FigureOptions } from "./figure.ts";
import type { Panel, Ruler } from "./render/scene.ts";

/** A copy of x, which holds numbers or dates, and the axes that suit it. An invalid date becomes NaN. */
export function asPositions(
  caller: string,
  x: ArrayLike<number> | ArrayLike<Date>,
): { positions: Float64Array } & Pick<Panel, "rulers" | "defaults"> {
  if (!isArrayLike(x) || !(x[0] instanceof Date)) {
    return { positions: copyVector(caller, "x", x as ArrayLike<number>), defaults: { xLabel: "x", yLabel: "y" } };
  }
  checkFits(caller, "x", x.length);
  const positions = new Float64Array(x.length).map((_, i) => {
    const date = x[i];
    if (date instanceof Date) return date.getTime();
    throw badArgument(caller, `x[${i}]`, "a Date, as x[0] is", date);
  });
  return { positions, rulers: { x: { kind: "dates" } }, defaults: { xLabel: "", yLabel: "y" } };
}

/** The ruler of a validated copy of some names. */
export function namesRuler(caller: string, name: string, names: readonly string[]): Ruler & { kind: "names" } {
  const copy = asStrings(caller, name, names);
  return { kind: "names", count: copy.length, names: copy };
}

/** Refuses a log scale on an axis that has no use for one. */
export function checkRulers(caller: string, rulers: Panel["rulers"], options: FigureOptions): void {
  for (const axis of ["x", "y"] as const) {
    const kind = rulers?.[axis]?.kind ?? "counts";
    if (kind === "counts" || options[`${axis}Scale`] !== "log") continue;
    throw new ArgumentError(`${caller}: ${axis}Scale cannot be "log", since the ${axis} axis holds ${kind}`);
  }
}

function sharedRuler(caller: string, axis: string, first?: Ruler, next?: Ruler): Ruler | undefined {
  if (first === undefined || first.kind === "counts") return next ?? first;
  if (next === undefined || next.kind === "counts") return first;
  if (first.kind !== next.kind) {
    throw new ArgumentError(`${caller}: the ${axis} axis cannot hold both ${first.kind} and ${next.kind}`);
  }
  if (first.kind === "names" && next.kind === "names") {
    const i = first.names.findIndex((name, i) => i < next.count && name !== next.names[i]);
    if (i >= 0) {
      throw new ArgumentError(
        `${caller}: the ${axis} axes must have the same names in the same order, but name ${i} is ` +
          `${describe(first.names[i])} in one and ${describe(next.names[i])} in another`,
      );
    }
  }
  const isLonger = "count" in first && "count" in next && next.count > first.count;
  return isLonger ? next : first;
}

/** The rulers of two panels that are overlaid. Plain numbers go on any axis. */
export function sharedRulers(caller: string, first: Panel, next: Panel): Panel["rulers"] {
  return {
    x: sharedRuler(caller, "x", first.rulers?.x, next.rulers?.x),
    y: sharedRuler(caller, "y", first.rulers?.y, next.rulers?.y),
  };
}
