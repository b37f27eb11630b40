import {
  ArgumentError,
  asFiniteVector,
  checkBoolean,
  checkFinite,
  checkInteger,
  checkLength,
  checkOptions,
  describe,
  MAX_ITEMS,
  openSaved,
  ParseError,
  SavedFields,
  type SavedObject,
  saveNumber,
  saveNumbers,
  saveObject,
} from "../core/mod.ts";
import { showInConsole } from "./_inspect.ts";
import { Observable } from "./observable.ts";

interface Values {
  theta: Float64Array;
  bias: number;
  lambda: number;
  degree: number;
  assigned: boolean;
}

const KEYS = ["theta", "bias", "lambda", "degree"] as const;

/** The parameters of a regression, all 0 at first. Every assignment and `set…` method notifies the observers. */
export class ParamsReg extends Observable {
  #values: Values;
  #backup: Values | undefined;

  /** Zeros for `nFeatures` features. */
  constructor(nFeatures: number) {
    super();
    checkInteger("ParamsReg", "nFeatures", nFeatures, 0, MAX_ITEMS);
    this.#values = { theta: new Float64Array(nFeatures), bias: 0, lambda: 0, degree: 0, assigned: false };
  }

  #change(changes: Partial<Values>): void {
    this.#values = { ...this.#values, ...changes };
    this.notifyUpdate();
  }

  /** The coefficients θ: the array itself, until an assignment or training replaces it. */
  get theta(): Float64Array {
    return this.#values.theta;
  }

  set theta(values: ArrayLike<number>) {
    this.#change({ theta: this.#copyTheta("ParamsReg.theta", values), assigned: true });
  }

  #copyTheta(caller: string, values: ArrayLike<number>): Float64Array {
    const theta = asFiniteVector(caller, "theta", values);
    checkLength(caller, "theta", theta, this.theta.length);
    return theta.slice();
  }

  /** The intercept b. */
  get bias(): number {
    return this.#values.bias;
  }

  set bias(bias: number) {
    checkFinite("ParamsReg.bias", "bias", bias);
    this.#change({ bias, assigned: true });
  }

  /** The weight λ of the penalty on θ. Zero or less means no penalty. */
  get lambda(): number {
    return this.#values.lambda;
  }

  set lambda(lambda: number) {
    checkFinite("ParamsReg.lambda", "lambda", lambda);
    this.#change({ lambda });
  }

  /** A polynomial degree, kept and saved for the caller's mapper. No model reads it. */
  get degree(): number {
    return this.#values.degree;
  }

  set degree(degree: number) {
    checkInteger("ParamsReg.degree", "degree", degree);
    this.#change({ degree });
  }

  /** Whether θ or b has been given a value, by training or otherwise. Until then a model refuses to predict. */
  get assigned(): boolean {
    return this.#values.assigned || this.theta.some((value) => value !== 0);
  }

  /** Sets θ and b, with one notification. */
  setParams(theta: ArrayLike<number>, bias: number): void {
    checkFinite("ParamsReg.setParams", "bias", bias);
    this.#change({ theta: this.#copyTheta("ParamsReg.setParams", theta), bias, assigned: true });
  }

  /** θ[index], or b for a negative index. */
  getParam(index: number): number {
    checkInteger("ParamsReg.getParam", "index", index, Number.MIN_SAFE_INTEGER, this.theta.length - 1);
    return index < 0 ? this.bias : this.theta[index];
  }

  /** Sets θ[index], or b for a negative index. */
  setParam(index: number, value: number): void {
    checkInteger("ParamsReg.setParam", "index", index, Number.MIN_SAFE_INTEGER, this.theta.length - 1);
    checkFinite("ParamsReg.setParam", "value", value);
    if (index >= 0) this.theta[index] = value;
    this.#change({ bias: index < 0 ? value : this.bias, assigned: true });
  }

  /** θ[index]. */
  getTheta(index: number): number {
    checkInteger("ParamsReg.getTheta", "index", index, 0, this.theta.length - 1);
    return this.theta[index];
  }

  /** Sets θ[index]. */
  setTheta(index: number, value: number): void {
    checkInteger("ParamsReg.setTheta", "index", index, 0, this.theta.length - 1);
    this.setParam(index, value);
  }

  /** Returns θ and b to zero, for `nFeatures` features. It keeps λ and the degree. */
  reset(nFeatures: number = this.theta.length): void {
    checkInteger("ParamsReg.reset", "nFeatures", nFeatures, 0, MAX_ITEMS);
    this.#change({ theta: new Float64Array(nFeatures), bias: 0, assigned: false });
  }

  /** Keeps a copy of θ, b, λ and the degree. */
  backup(): void {
    this.#backup = { ...this.#values, theta: this.theta.slice() };
  }

  /** Returns to the last {@linkcode ParamsReg.backup}. */
  restore(options: { skipNotification?: boolean } = {}): void {
    checkOptions("ParamsReg.restore", options, ["skipNotification"]);
    const { skipNotification = false } = options;
    checkBoolean("ParamsReg.restore", "skipNotification", skipNotification);
    if (!this.#backup) throw new ArgumentError("ParamsReg.restore: there is no backup; call backup first");
    this.#values = { ...this.#backup, theta: this.#backup.theta.slice() };
    if (!skipNotification) this.notifyUpdate();
  }

  /** Reads `theta`, `bias`, `lambda` and `degree`, in any case, from an object or JSON text. An absent one becomes 0. */
  setJSON(source: string | object): void {
    const caller = "ParamsReg.setJSON", fields = new SavedFields(caller, source);
    const unknown = fields.keys().find((key) => !["format", "type", ...KEYS].includes(key.toLowerCase()));
    if (unknown !== undefined) {
      throw new ParseError(`${caller}: unknown key ${describe(unknown)}; the keys are ${KEYS.join(", ")}`);
    }
    const [theta, bias, lambda, degree] = KEYS.map((name) =>
      fields.keys().findLast((key) => key.toLowerCase() === name && fields.has(key))
    );
    this.#change({
      theta: theta ? fields.finiteNumbers(theta) : new Float64Array(this.theta.length),
      bias: bias ? fields.finite(bias) : 0,
      lambda: lambda ? fields.finite(lambda) : 0,
      degree: degree ? fields.integer(degree) : 0,
      assigned: Boolean(theta || bias),
    });
  }

  /** The saved form, exact to the bit. */
  toJSON(): SavedObject {
    const { theta, bias, lambda, degree } = this;
    asFiniteVector("ParamsReg.toJSON", "theta", theta);
    return saveObject("ParamsReg", {
      theta: saveNumbers(theta),
      bias: saveNumber(bias),
      lambda: saveNumber(lambda),
      degree,
    });
  }

  /** Reads what {@linkcode ParamsReg.toJSON} wrote, as an object or as text. */
  static fromJSON(source: string | object): ParamsReg {
    const params = new ParamsReg(0);
    params.setJSON(readParams(openSaved("ParamsReg", source)));
    return params;
  }
}

showInConsole(ParamsReg.prototype, KEYS);

/** The four values from a saved object, all of which it must have. */
export function readParams(fields: SavedFields): { theta: number[]; bias: number; lambda: number; degree: number } {
  const theta = [...fields.finiteNumbers("theta")];
  return { theta, bias: fields.finite("bias"), lambda: fields.finite("lambda"), degree: fields.integer("degree") };
}
