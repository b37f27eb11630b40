// A heat map of correlations
import { plotHeatMap } from "@sauro/sci/plot";
import { correlationMatrix } from "@sauro/sci/stats";

// The Palmer penguins (Gorman, Williams and Fraser, 2014), from the npm package vega-datasets.
const path = new URL("../data/penguins.json", import.meta.resolve("vega-datasets"));
const penguins: Record<string, number | null>[] = JSON.parse(await Deno.readTextFile(path));
const names = ["Beak Length (mm)", "Beak Depth (mm)", "Flipper Length (mm)", "Body Mass (g)"];
const rows = penguins.map((bird) => names.map((name) => bird[name] ?? NaN));
const correlations = correlationMatrix(rows, { ignoreNaN: true });
export const figure = plotHeatMap(correlations, { rowNames: names, columnNames: names, label: "r", height: 360 });
