import { readTable, writeCsv } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";

await writeCsv("data.csv", await readTable("data.csv"));
const fitted = TableModel.fit(await readTable("data.csv"), { target: "y" });
const model = TableModel.fromJSON(JSON.stringify(fitted));
const slope = model.summary().coefficients[1].estimate;
console.log([slope.toFixed(9), `${model}`.includes("Coefficients"), model.predict({ a: 4, b: 1 }).toFixed(9)].join());
