// A regression, and its predictions against the actual values

import { Matrix } from "@sauro/sci";
import { Data, LinReg } from "@sauro/sci/ml";
import { arrange, plotPredicted, Plotter } from "@sauro/sci/plot";

const x = Matrix.random(60, 1).mul(10), noise = Matrix.random(60, 1, { distribution: "normal", seed: 1 });
const data = new Data(x, x.mul(0.8).add(2).add(noise).data), model = new LinReg(data), plotter = new Plotter(data);
model.train();
const fit = plotter.dataY(0).overlay(plotter.modelY(model, 0));
export const figure = arrange([fit, plotPredicted(data.y, model.predict(x))], { columns: 2 })
  .with({ width: 420, height: 320 });
