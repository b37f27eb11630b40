import { ArgumentError, describe } from "../core/mod.ts";
import type { P } from "./p.ts";
import type { PtsOptions } from "./pts.ts";

function listed(caller: string, { n, extra }: P): number[] {
  return extra.trim().split(/\s+/).map((word) => {
    if (word !== "" && Number.isFinite(Number(word))) return Number(word);
    throw new ArgumentError(`${caller}: the extra of ${n} must list numbers, but has ${describe(word)}`);
  });
}

function appendIncrements(values: number[], increments: number[]): void {
  for (const increment of increments) values.push((values.at(-1) ?? 0) + increment);
}

function evenlyToOne(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => i === 0 ? first : first + (1 - first) * (i / (count - 1)));
}

/** The points that the parameters t0, y0, t1, y1, …, `dt`, `dy` and `y=dt` describe. */
export function pointsOf(caller: string, params: Iterable<P>): PtsOptions {
  let t: number[] = [], y: number[] = [];
  const lists = new Map<string, number[]>();
  for (const p of params) {
    if (["dt", "dy", "y=dt"].includes(p.n)) lists.set(p.n, (lists.get(p.n) ?? []).concat(listed(caller, p)));
    else if (p.n[0] === "t") t.push(p.v);
    else if (p.n[0] === "y") y.push(p.v);
    else {
      const valid = "t0, y0, t1, y1, … (any name that starts with t or y), dt, dy and y=dt";
      throw new ArgumentError(`${caller}: unknown parameter ${describe(p.n)}; pts takes ${valid}`);
    }
  }
  const steps = lists.get("y=dt"), dt = lists.get("dt"), dy = lists.get("dy");
  if (steps) {
    if (t.length + y.length > 0 || lists.size > 1) {
      throw new ArgumentError(`${caller}: y=dt gives all the points of pts, so it must be the only parameter`);
    }
    appendIncrements(t, [0, ...steps.slice(0, -1)]);
    return { t, y: steps };
  }
  if (dt) appendIncrements(t, dt);
  if (dy) appendIncrements(y, dy);
  if (dt && !dy) y = evenlyToOne(y[0] ?? 0, t.length);
  if (dy && !dt) t = evenlyToOne(t[0] ?? 0, y.length);
  return { t, y };
}
