import {
  badArgument,
  checkInteger,
  checkNonNegative,
  checkOptions,
  messageOf,
  ParseError,
  type SavedObject,
} from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { divisionsFor } from "./_bin_lattice.ts";
import { difference, type Limits, limitsOfRows, tabulate } from "./_coordinates.ts";
import { loadPatch, type NurbsExchangeData, type PatchData, type PointExchangeData, savePatch } from "./_patch_json.ts";
import { asPointCloud } from "./_search_space.ts";
import { Bins } from "./bins.ts";
import { Nurbs } from "./nurbs.ts";

/** How a {@linkcode NurbsPatch} merges control points. */
export interface NurbsPatchOptions {
  /** Points of equal weight at most this far apart become one. Default: 1e-12 of the longest side of the patch. */
  tolerance?: number;
  /**
   * The divisions along each axis of the patch's bins. It affects speed alone. Default: to suit the number of points.
   */
  binsNdiv?: number;
}

/** Weights that differ by less than this fraction are equal, but for the rounding of a refinement. */
const WEIGHT_TOLERANCE = 1e-14;

/**
 * Several NURBS that share control points where they meet. A patch has two views of itself, `entities` and the exchange
 * data that is saved. After changing one, call the `reset…` method that rebuilds the other.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { factoryNurbs, NurbsPatch } from "@sauro/sci/geometry";
 * const patch = new NurbsPatch([0, 1].map((y) => factoryNurbs.surf2dRectangleQL(0, y, 2, 1)));
 * assert.equal(patch.controlPoints.length, 9);
 * assert.deepEqual([...NurbsPatch.fromJSON(JSON.stringify(patch)).exchangeData[1].ctrls], [3, 4, 5, 6, 7, 8]);
 * ```
 */
export class NurbsPatch {
  /** The curves, surfaces and solids. */
  entities: Nurbs[];
  /** The distinct control points, numbered as they first appear. */
  controlPoints: PointExchangeData[] = [];
  /** Each entity in terms of `controlPoints`. */
  exchangeData: NurbsExchangeData[] = [];
  #bins: Bins | undefined;
  #binsNdiv: number | undefined;

  /** A patch of these NURBS themselves, not of copies. */
  constructor(entities: readonly Nurbs[], options: NurbsPatchOptions = {}) {
    this.entities = [...asEntities("NurbsPatch", entities)];
    this.#merge("NurbsPatch", options);
  }

  /** Opens what {@linkcode NurbsPatch.toJSON} or Gosl wrote, or its JSON text. No points are merged or renumbered. */
  static fromJSON(source: string | object): NurbsPatch {
    const patch = Object.assign(new NurbsPatch([]), open("NurbsPatch.fromJSON", source));
    patch.#bins = undefined;
    return patch;
  }

  /** The control points, by id, in 3D bins for searching. */
  get bins(): Bins {
    return this.#bins ??= this.controlPoints.length > 0
      ? Bins.fromPoints(this.controlPoints.map(({ x }) => [x[0], x[1], x[2]]), this.#binsNdiv)
      : new Bins([0, 0, 0], [1, 1, 1], 1);
  }

  /** Rebuilds the exchange data from `entities`. A point that has not moved keeps its tag. */
  resetFromEntities(options: NurbsPatchOptions = {}): void {
    this.#merge("NurbsPatch.resetFromEntities", options);
  }

  /** Rebuilds `entities` from `controlPoints` and `exchangeData`. */
  resetFromExchangeData(): void {
    this.entities = open("NurbsPatch.resetFromExchangeData", savePatch(this)).entities;
    this.#bins = undefined;
  }

  /**
   * The bounding box of the control points (the origin if there are none), and `ndim`: 2 if z is constant, or else 3.
   */
  limitsAndNdim(): Limits & { ndim: number } {
    const corners = asEntities("NurbsPatch.limitsAndNdim", this.entities)
      .flatMap((entity) => Object.values(entity.controlLimits()));
    const { xmin, xmax } = limitsOfRows(Matrix.from(corners.length > 0 ? corners : [[0, 0, 0]]).data, 3);
    return { xmin, xmax, ndim: xmin[2] === xmax[2] ? 2 : 3 };
  }

  /** The exchange data, in the layout of Gosl's files with a `format` and a `type` added. */
  toJSON(): SavedObject {
    const saved = savePatch(this);
    // The fields are public, so make sure that what is saved will open.
    open("NurbsPatch.toJSON", saved);
    return saved;
  }

  #merge(caller: string, options: NurbsPatchOptions): void {
    checkOptions(caller, options, ["tolerance", "binsNdiv"]);
    const entities = asEntities(caller, this.entities), nets = entities.map((entity) => entity.control);
    const { xmin, xmax } = this.limitsAndNdim(), { space } = asPointCloud(caller, [xmin, xmax]);
    const { binsNdiv, tolerance = 1e-12 * Math.max(...difference(xmax, xmin)) } = options;
    checkNonNegative(caller, "tolerance", tolerance);
    if (binsNdiv !== undefined) checkInteger(caller, "binsNdiv", binsNdiv, 1, 256);
    const count = nets.reduce((sum, net) => sum + net.rows, 0);
    const bins = new Bins(space.xmin, space.xmax, binsNdiv ?? divisionsFor(space, count));
    const tags = new Map(this.controlPoints.filter(({ tag }) => tag).map(({ tag, x }) => [x.join(), tag]));
    const points: PointExchangeData[] = [];
    const idOf = (x: Float64Array): number => {
      const diff = (old: number): boolean => Math.abs(points[old].x[3] - x[3]) > WEIGHT_TOLERANCE * x[3];
      const { id, existent } = bins.findClosestAndAppend(x.slice(0, 3), tolerance, { diff });
      if (!existent) points.push({ id, tag: 0, x });
      if (tags.size > 0) points[id].tag ||= tags.get(x.join()) ?? 0;
      return id;
    };
    this.exchangeData = entities.map((entity, id) => ({
      id,
      gnd: entity.gnd,
      degrees: [...entity.degrees],
      knots: tabulate(entity.gnd, (d) => entity.knots(d)),
      ctrls: new Int32Array(nets[id].rows).map((_, l) => idOf(nets[id].row(l))),
    }));
    this.controlPoints = points;
    this.#binsNdiv = binsNdiv;
    this.#bins = bins;
  }
}

function asEntities(caller: string, entities: readonly Nurbs[]): readonly Nurbs[] {
  if (!Array.isArray(entities)) throw badArgument(caller, "entities", "a list of Nurbs", entities);
  const stray = entities.findIndex((entity) => !(entity instanceof Nurbs));
  if (stray >= 0) throw badArgument(caller, `entities[${stray}]`, "a Nurbs", entities[stray]);
  return entities;
}

function open(caller: string, source: unknown): PatchData & { entities: Nurbs[] } {
  const data = loadPatch(caller, source);
  const entities = data.exchangeData.map(({ degrees, knots, ctrls }, index) => {
    try {
      return new Nurbs(degrees, knots, Array.from(ctrls, (id) => data.controlPoints[id].x));
    } catch (cause) {
      throw new ParseError(`${caller}: patch[${index}] is not a valid ${messageOf(cause)}`, { cause });
    }
  });
  return { ...data, entities };
}
