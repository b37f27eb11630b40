// K-means

import { Matrix } from "@sauro/sci";
import { Data, Kmeans } from "@sauro/sci/ml";
import { Plotter } from "@sauro/sci/plot";

const centres = [[0, 0], [5, 1], [2, 5], [8, 6], [10, 0]];
const data = new Data(Matrix.random(200, 2, { distribution: "normal" }).map((v, i, j) => v + centres[i % 5][j]));
const model = new Kmeans(data, 5), plotter = new Plotter(data);
model.train();
export const figure = plotter.dataClass(0, 1, { classes: model.classes })
  .overlay(plotter.centroids(model.centroids), plotter.modelClass(model, 0, 1));
