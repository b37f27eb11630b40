import { ArgumentError } from "../core/mod.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode Sin} and {@linkcode Cos}. One of `b` and `"b/pi"` is required. */
export interface WaveOptions {
  /** The amplitude. */
  a: number;
  /** The angular frequency. */
  b?: number;
  /** The angular frequency divided by π. It wins over `b`. */
  "b/pi"?: number;
  /** The offset. */
  c: number;
}

/** The parameters of {@linkcode CutSin}. */
export interface CutSinOptions extends WaveOptions {
  /** Cuts the positive part off, instead of the negative one. */
  cps?: boolean;
}

/**
 * `kept` is the sign of the part that a cut leaves.
 *
 * @internal
 */
export type Wave = Record<"a" | "b" | "c" | "kept", number>;

function wave(name: string, title: string, flags: string[] = []): Schema<CutSinOptions, Wave> {
  const prepare = ({ a, b, "b/pi": halfTurns, c, cps }: CutSinOptions, caller: string): Wave => {
    const frequency = halfTurns === undefined ? b : Math.PI * halfTurns;
    if (frequency !== undefined) return { a, b: frequency, c, kept: cps ? -1 : 1 };
    throw new ArgumentError(`${caller}: parameter "b" is missing; ${name} takes a, c, and b or b/pi`);
  };
  return { name, title, required: ["a", "c"], optional: ["b", "b/pi", ...flags], types: { cps: "flag" }, prepare };
}

/** `sin`: F = a·sin(b·t) + c. */
export class Sin extends FieldBase<WaveOptions, Wave> implements ParametricField<WaveOptions> {
  /** Validates the parameters. */
  constructor(options: WaveOptions) {
    super(wave("sin", "Sin"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { a, b, c } = this.constants, swing = a * Math.sin(b * jet.t);
    jet.f = swing + c;
    if (jet.order > 0) jet.g = a * b * Math.cos(b * jet.t);
    jet.h = -b * b * swing;
  }
}

/** `cos`: F = a·cos(b·t) + c. */
export class Cos extends FieldBase<WaveOptions, Wave> implements ParametricField<WaveOptions> {
  /** Validates the parameters. */
  constructor(options: WaveOptions) {
    super(wave("cos", "Cos"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { a, b, c } = this.constants, swing = a * Math.cos(b * jet.t);
    jet.f = swing + c;
    if (jet.order > 0) jet.g = -a * b * Math.sin(b * jet.t);
    jet.h = -b * b * swing;
  }
}

/** `cut-sin`: with y = a·sin(b·t) + c, F = max(y, 0), or min(y, 0) with `cps`. Where y = 0, G and H are the sine's. */
export class CutSin extends FieldBase<CutSinOptions, Wave> implements ParametricField<CutSinOptions> {
  /** Validates the parameters. */
  constructor(options: CutSinOptions) {
    super(wave("cut-sin", "CutSin", ["cps"]), options);
  }

  /** @internal */
  protected evaluate(jet: Jet): void {
    const { a, b, c, kept } = this.constants, swing = a * Math.sin(b * jet.t);
    if (kept * (swing + c) < 0) return;
    jet.f = swing + c;
    if (jet.order > 0) jet.g = a * b * Math.cos(b * jet.t);
    jet.h = -b * b * swing;
  }
}
