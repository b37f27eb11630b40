// The fields by name. It knows parameters only as a list of `P`, so that `Params` can load the fields nested in it.

import { ArgumentError, describe } from "../core/mod.ts";
import { pointsOf } from "./_pts_params.ts";
import { Add, Mul } from "./combinations.ts";
import { Exc1, Exc2 } from "./excitations.ts";
import type { ParametricField } from "./field.ts";
import { Cte, Fixed, Lin } from "./linear.ts";
import { optionsOf, type P } from "./p.ts";
import { Xpoly1, Xpoly2 } from "./polynomials.ts";
import { Pts } from "./pts.ts";
import { Pulse, Rmp, Srmps } from "./ramps.ts";
import { RefDecGen, RefDecSp1, RefIncRL1 } from "./reference_curves.ts";
import { Cdist, Halo } from "./spheres.ts";
import { Cos, CutSin, Sin } from "./waves.ts";

const CLASSES: Record<string, new (options: never) => unknown> = {
  "add": Add,
  "cdist": Cdist,
  "cos": Cos,
  "cte": Cte,
  "cut-sin": CutSin,
  "exc1": Exc1,
  "exc2": Exc2,
  "halo": Halo,
  "lin": Lin,
  "mul": Mul,
  "pts": Pts,
  "pulse": Pulse,
  "ref-dec-gen": RefDecGen,
  "ref-dec-sp1": RefDecSp1,
  "ref-inc-rl1": RefIncRL1,
  "rmp": Rmp,
  "sin": Sin,
  "srmps": Srmps,
  "xpoly1": Xpoly1,
  "xpoly2": Xpoly2,
};

// In a list of parameters, these act by their presence alone.
const FLAGS = new Map([["cut-sin", "cps"], ["xpoly1", "2D"], ["xpoly2", "2D"]]);

const registered = new Map<string, (options: Record<string, unknown>) => ParametricField>();

/** The names that `createField` knows, sorted. */
export function fieldNames(): string[] {
  return [...Object.keys(CLASSES), "one", "zero", ...registered.keys()].sort();
}

/** Makes a user's field known by a name that is not yet in use. */
export function addToCatalogue(name: string, create: (options: Record<string, unknown>) => ParametricField): void {
  registered.set(name, create);
}

/** Requires one of the {@linkcode fieldNames}. */
export function checkFieldName(name: string): void {
  const names = fieldNames();
  if (!names.includes(name)) {
    throw new ArgumentError(`createField: unknown field ${describe(name)}; the fields are ${names.join(", ")}`);
  }
}

/** The field of a known name, from the options of its class. */
export function constructField(name: string, options: Record<string, unknown>): ParametricField {
  if (name === "zero" || name === "one") return new Fixed(name, options) as ParametricField;
  return registered.get(name)?.(options) ?? new CLASSES[name](options as never) as ParametricField;
}

/** Calls `update` whenever the parameter changes from now on. */
function watch(p: P, update: () => void): void {
  // Connecting assigns the value at once, which a new field already has.
  let live = false;
  p.connect({
    set value(_: number) {
      if (live) update();
    },
  }, "value");
  live = true;
}

/** The field of a known name, which follows its parameters as they change. */
export function connectedField(name: string, params: Iterable<P>): ParametricField {
  const items = [...params];
  if (name === "pts") {
    const curve = constructField(name, { ...pointsOf("Pts", params) });
    for (const p of items) watch(p, () => curve.set({ ...pointsOf("Pts", params) }));
    return curve;
  }
  const flag = FLAGS.get(name);
  const options: Record<string, unknown> = optionsOf(items);
  if (flag !== undefined && flag in options) options[flag] = true;
  const field = constructField(name, options);
  for (const p of items) {
    const isFirst = items.find(({ n }) => n === p.n) === p;
    if (isFirst && p.n !== flag && !p.fcn) watch(p, () => field.set({ [p.n]: p.v }));
  }
  return field;
}
