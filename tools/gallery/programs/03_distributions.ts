// A histogram, and boxes
import { arrange, plotBoxes, plotHistogram, plotLine } from "@sauro/sci/plot";
import { Gamma, Normal } from "@sauro/sci/stats";

const gamma = new Gamma(3, 1);
const sample = gamma.sample(1000, { seed: 1 });
const x = Array.from({ length: 121 }, (_, i) => i / 10);
export const figure = arrange([
  plotHistogram(sample, { density: true, label: "sample" })
    .overlay(plotLine(x, x.map((at) => gamma.pdf(at)), { label: "density" })),
  plotBoxes({ gamma: sample, narrow: new Normal(4, 1).sample(200), wide: new Normal(6, 2).sample(200) }),
], { columns: 2 }).with({ width: 440, height: 320 });
