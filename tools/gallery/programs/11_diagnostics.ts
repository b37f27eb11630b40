// Residuals, and ROC curves
import { arrange, plotResiduals, plotRoc } from "@sauro/sci/plot";
import { Normal } from "@sauro/sci/stats";

const noise = new Normal(0, 1).sample(200, { seed: 2 });
const predicted = noise.map((_, i) => i / 20);
const actual = predicted.map((value, i) => value + (value - 5) ** 2 / 8 - 1 + noise[i] / 2);
const classes = noise.map((_, i) => i % 2);
const scores = (separation: number): Float64Array => noise.map((value, i) => value + separation * classes[i]);
export const figure = arrange([
  plotResiduals(actual, predicted, { width: 400 }),
  plotRoc(classes, scores(2), { label: "strong", width: 520 }).overlay(
    plotRoc(classes, scores(0.7), { label: "weak" }),
  ),
], { columns: 2 }).with({ height: 330 });
