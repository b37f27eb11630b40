// Tells penguin species apart from columns with gaps. Usage: deno run -A examples/classification.ts [model.json]
import { readTable } from "@sauro/sci/io";
import { crossValidate, TableModel } from "@sauro/sci/ml";

const penguins = await readTable(new URL("../data/penguins.json", import.meta.resolve("vega-datasets")));
console.log(`Cross-validated accuracy ${crossValidate(penguins, { target: "Species" }).mean.toFixed(3)}`);

const path = Deno.args[0] ?? await Deno.makeTempFile({ suffix: ".json" });
await Deno.writeTextFile(path, JSON.stringify(TableModel.fit(penguins, { target: "Species" })));
const model = TableModel.fromJSON(await Deno.readTextFile(path));

const beak = { "Beak Length (mm)": 47, "Beak Depth (mm)": 14.5 };
const bird = { ...beak, "Flipper Length (mm)": 215, "Body Mass (g)": null, Island: "Biscoe", Sex: null };
console.log(model.predict(bird), model.probabilities(bird));
