import { badArgument } from "../core/mod.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode Rmp}, {@linkcode Srmps} and {@linkcode Pulse}. */
export interface RampOptions {
  /** The value up to `ta`. */
  ca: number;
  /** The value at `tb`. */
  cb: number;
  /** The time at which the change starts. */
  ta: number;
  /** The time at which `cb` is reached, after `ta`. */
  tb: number;
}

function ramp(name: string, title: string): Schema<RampOptions, RampOptions> {
  const prepare = ({ ca, cb, ta, tb }: RampOptions, caller: string): RampOptions => {
    if (tb > ta || (tb === ta && name === "rmp")) return { ca, cb, ta, tb };
    throw badArgument(caller, "tb", `after ta = ${ta}`, tb);
  };
  return { name, title, required: ["ca", "cb", "ta", "tb"], prepare };
}

/** S(t) = ca + (cb − ca)·(1 − cos φ)/2, with φ = π(t − ta)/(tb − ta). */
function evaluateSmooth({ ca, cb, ta, tb }: RampOptions, jet: Jet): void {
  const omega = Math.PI / (tb - ta),
    phase = omega * (jet.t - ta),
    halfSine = Math.sin(phase / 2),
    part = halfSine * halfSine;
  jet.f = ca + (cb - ca) * part;
  if (jet.order > 0) jet.g = (cb - ca) * omega * Math.sin(phase) / 2;
  jet.h = (cb - ca) * omega * omega * (0.5 - part);
}

/** `rmp`: ca before ta, a straight line on [ta, tb), and cb from then on. With ta = tb it is a step. */
export class Rmp extends FieldBase<RampOptions, RampOptions> implements ParametricField<RampOptions> {
  /** Validates the parameters. */
  constructor(options: RampOptions) {
    super(ramp("rmp", "Rmp"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { ca, cb, ta, tb } = this.constants, { t } = jet;
    jet.f = t < ta ? ca : t < tb ? ca + (cb - ca) * ((t - ta) / (tb - ta)) : cb;
    if (t >= ta && t < tb) jet.g = (cb - ca) / (tb - ta);
  }
}

/** `srmps`: ca before ta, half a cosine wave on [ta, tb], and cb after it. */
export class Srmps extends FieldBase<RampOptions, RampOptions> implements ParametricField<RampOptions> {
  /** Validates the parameters. */
  constructor(options: RampOptions) {
    super(ramp("srmps", "Srmps"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { ca, cb, ta, tb } = this.constants;
    if (jet.t >= ta && jet.t <= tb) evaluateSmooth(this.constants, jet);
    else jet.f = jet.t < ta ? ca : cb;
  }
}

/** `pulse`: one whole cosine wave that leaves ca at ta, peaks at cb at tb, and is back at 2·tb − ta. Elsewhere ca. */
export class Pulse extends FieldBase<RampOptions, RampOptions> implements ParametricField<RampOptions> {
  /** Validates the parameters. */
  constructor(options: RampOptions) {
    super(ramp("pulse", "Pulse"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { ca, ta, tb } = this.constants;
    if (jet.t > ta && jet.t < 2 * tb - ta) evaluateSmooth(this.constants, jet);
    else jet.f = ca;
  }
}
