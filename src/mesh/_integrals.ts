import type { Matrix } from "../matrix/mod.ts";
import { badMapping, Jacobian } from "./cells/_jacobian.ts";
import type { CellType } from "./cells/_layouts.ts";
import { cellKind } from "./cells/cell_kind.ts";
import { asIntegrand, type QuadratureOptions, type Sample, samplesOf } from "./cells/integration.ts";

/** A sum of integrals over cells or sides, compensated (Neumaier) so that its error does not grow with their number. */
export class IntegralSum {
  readonly #caller: string;
  readonly #vertices: Matrix;
  readonly #options: QuadratureOptions;
  readonly #prepared = new Map<CellType, { map: Jacobian; samples: Sample[] }>();
  #sum = 0;
  #lost = 0;

  constructor(caller: string, vertices: Matrix, options: QuadratureOptions) {
    this.#caller = caller;
    this.#vertices = vertices;
    this.#options = options;
  }

  get total(): number {
    return Number.isFinite(this.#sum) ? this.#sum + this.#lost : this.#sum;
  }

  /** Adds the integral over cell number `cell`, or over one of its sides. */
  add(cell: number, type: CellType, vertices: readonly number[], f: (x: Float64Array, map: Jacobian) => number): void {
    const { map, samples } = this.#prepared.get(type) ?? this.#prepare(type);
    let integral = 0;
    for (const { weight, values, gradients } of samples) {
      const measure = map.update(vertices, gradients);
      if (!(measure > 0)) throw badMapping(this.#caller, `cell ${cell}`, measure);
      integral += weight * measure * asIntegrand(this.#caller, f(map.position(vertices, values), map));
    }
    const sum = this.#sum, next = sum + integral;
    this.#lost += Math.abs(sum) >= Math.abs(integral) ? sum - next + integral : integral - next + sum;
    this.#sum = next;
  }

  #prepare(type: CellType): { map: Jacobian; samples: Sample[] } {
    const kind = cellKind(type), { data, cols } = this.#vertices;
    const prepared = { map: new Jacobian(kind, data, cols), samples: samplesOf(this.#caller, kind, this.#options) };
    this.#prepared.set(type, prepared);
    return prepared;
  }
}
