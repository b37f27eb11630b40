// The saved form of a NurbsPatch, with the one-letter keys of Gosl's files.

import { openSaved, SavedFields, type SavedObject, saveObject } from "../core/mod.ts";

/** A control point that the members of a patch share. */
export interface PointExchangeData {
  /** Its index among the patch's control points. */
  id: number;
  /** An integer for the caller's own use, such as to mark a boundary condition. */
  tag: number;
  /** (x, y, z, w), not multiplied by the weight. */
  x: Float64Array;
}

/** A member of a patch, in terms of the shared control points. */
export interface NurbsExchangeData {
  /** An integer that names it. */
  id: number;
  /** The number of directions: 1 for a curve, 2 for a surface, 3 for a solid. */
  gnd: number;
  /** The degree along each direction. */
  degrees: number[];
  /** The knots along each direction. */
  knots: Float64Array[];
  /** The id of each of its control points, with the first direction fastest. */
  ctrls: Int32Array;
}

/** Everything that a patch file holds. */
export interface PatchData {
  controlPoints: PointExchangeData[];
  exchangeData: NurbsExchangeData[];
}

/** The saved form of a patch. */
export function savePatch({ controlPoints, exchangeData }: PatchData): SavedObject {
  return saveObject("NurbsPatch", {
    points: controlPoints.map(({ id, tag, x }) => ({ i: id, t: tag, x: Array.from(x) })),
    patch: exchangeData.map(({ id, gnd, degrees, knots, ctrls }) => ({
      i: id,
      g: gnd,
      o: Array.from(degrees),
      k: knots.map((vector) => Array.from(vector)),
      c: Array.from(ctrls),
    })),
  });
}

/** Reads the layout, and checks its references. Knots, weights and counts are left to Nurbs. */
export function loadPatch(caller: string, source: unknown): PatchData {
  const fields = new SavedFields(caller, source);
  // Gosl's files have the same layout, but no version.
  if (fields.raw("format") !== undefined) {
    openSaved("NurbsPatch", { format: fields.raw("format"), type: fields.raw("type") ?? "NurbsPatch" });
  }
  const controlPoints = fields.objects("points").map((point, index) => ({
    id: point.choice("i", [index]),
    tag: point.has("t") ? point.integer("t", Number.MIN_SAFE_INTEGER) : 0,
    x: point.finiteNumbers("x", 4),
  }));
  const exchangeData = fields.objects("patch").map((member) => {
    const gnd = member.integer("g", 1, 3), ctrls = member.finiteNumbers("c");
    const stray = ctrls.findIndex((id) => controlPoints[id] === undefined);
    if (stray >= 0) {
      throw member.invalid(`c[${stray}]`, `the id of one of the ${controlPoints.length} points`, ctrls[stray]);
    }
    const knots = Array.from(member.list("k", gnd), (vector, d) => {
      if (Array.isArray(vector) && vector.every(Number.isFinite)) return Float64Array.from(vector);
      throw member.invalid(`k[${d}]`, "an array of finite numbers", vector ?? null);
    });
    const id = member.integer("i", Number.MIN_SAFE_INTEGER);
    // Degrees may be padded with zeros to three directions.
    const padded = member.list("o").length === 3 && member.list("o").slice(gnd).every((degree) => degree === 0);
    const degrees = Array.from(member.finiteNumbers("o", padded ? 3 : gnd)).slice(0, gnd);
    return { id, gnd, degrees, knots, ctrls: Int32Array.from(ctrls) };
  });
  return { controlPoints, exchangeData };
}
