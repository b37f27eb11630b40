// A decision boundary on polynomial features

import { Matrix } from "@sauro/sci";
import { LogReg, PolyDataMapper } from "@sauro/sci/ml";
import { Plotter } from "@sauro/sci/plot";

const rows = Matrix.random(150, 3, { distribution: "normal" }).toArray()
  .map(([x, y, noise]) => [x, y, x * x + x * y + y * y + 0.4 * noise < 1.3 ? 1 : 0]);
const mapper = new PolyDataMapper(2, 0, 1, 2), data = mapper.getMapped(rows, { useY: true });
const model = new LogReg(data, { lambda: 0.1 }), plotter = new Plotter(data, { mapper });
model.train();
export const figure = plotter.dataClass(0, 1).overlay(plotter.modelC(model, 0, 1, 0.5));
