// NIST's Statistical Reference Datasets for nonlinear regression.

import { dataPath } from "../support/environment.ts";

const { exp, cos, sin, PI } = Math;
const wave = (x, period, a, b) => a * cos(2 * PI * x / period) + b * sin(2 * PI * x / period);
const peak = (x, height, centre, width) => height * exp(-(((x - centre) / width) ** 2));

const MODELS = {
  BoxBOD: (x, b) => b[0] * (1 - exp(-b[1] * x)),
  Chwirut2: (x, b) => exp(-b[0] * x) / (b[1] + b[2] * x),
  DanWood: (x, b) => b[0] * x ** b[1],
  ENSO: (x, b) => b[0] + wave(x, 12, b[1], b[2]) + wave(x, b[3], b[4], b[5]) + wave(x, b[6], b[7], b[8]),
  Gauss1: (x, b) => b[0] * exp(-b[1] * x) + peak(x, b[2], b[3], b[4]) + peak(x, b[5], b[6], b[7]),
  Hahn1: (x, b) => (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6]))),
  Kirby2: (x, b) => (b[0] + x * (b[1] + x * b[2])) / (1 + x * (b[3] + x * b[4])),
  Lanczos3: (x, b) => b[0] * exp(-b[1] * x) + b[2] * exp(-b[3] * x) + b[4] * exp(-b[5] * x),
  MGH09: (x, b) => b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3]),
  MGH10: (x, b) => b[0] * exp(b[1] / (x + b[2])),
  MGH17: (x, b) => b[0] + b[1] * exp(-x * b[3]) + b[2] * exp(-x * b[4]),
  Misra1a: (x, b) => b[0] * (1 - exp(-b[1] * x)),
  Nelson: (x, b) => b[0] - b[1] * x[0] * exp(-b[2] * x[1]),
  Rat42: (x, b) => b[0] / (1 + exp(b[1] - b[2] * x)),
};

export const NIST_NAMES = Object.keys(MODELS);

const numbersIn = (line) => line.trim().split(/\s+/).map(Number);

/** A data set with its model, its two starts and its certified results. */
export function nistProblem(name) {
  const text = Deno.readTextFileSync(dataPath(`nist_nonlinear/${name}.dat`));
  const table = [...text.matchAll(/^ +b\d += (.*)$/gm)].map((match) => numbersIn(match[1]));
  const rows = text.split("\n").slice(60).filter((line) => line.trim()).map(numbersIn);
  const model = MODELS[name];
  const x = rows.map((row) => row.length > 2 ? row.slice(1) : row[1]);
  const y = rows.map((row) => name === "Nelson" ? Math.log(row[0]) : row[0]);
  const column = (k) => table.map((row) => row[k]);
  return {
    model,
    x,
    y,
    starts: [column(0), column(1)],
    params: column(2),
    standardErrors: column(3),
    minCost: Number(/Residual Sum of Squares: +(\S+)/.exec(text)[1]),
    sumOfSquares: (b) => y.reduce((sum, value, i) => sum + (model(x[i], b) - value) ** 2, 0),
  };
}
