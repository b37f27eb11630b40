// Class regions, and one class against all

import { Data, LogRegMulti } from "@sauro/sci/ml";
import { Plotter } from "@sauro/sci/plot";

// The Palmer penguins (Gorman, Williams and Fraser, 2014), from the npm package vega-datasets.
const path = new URL("../data/penguins.json", import.meta.resolve("vega-datasets"));
const penguins: Record<string, number & string>[] = JSON.parse(await Deno.readTextFile(path));
const featureNames = ["Beak Length (mm)", "Beak Depth (mm)"], classNames = ["Adelie", "Chinstrap", "Gentoo"];
const data = Data.fromRawXY(
  penguins.filter((bird) => bird[featureNames[0]] !== null)
    .map((bird) => [...featureNames.map((name) => bird[name]), classNames.indexOf(bird.Species)]),
);
const model = new LogRegMulti(data, { lambda: 1 }), plotter = new Plotter(data, { featureNames, classNames });
model.train();
export const figure = plotter.dataClass(0, 1, { title: "Three species of penguin", width: 720 })
  .overlay(plotter.modelClass(model, 0, 1), plotter.modelClassOneVsAll(model.models, 0, 1));
