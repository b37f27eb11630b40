import { Table } from "@sauro/sci/io";
import { TableModel } from "@sauro/sci/ml";

export default function () {
  const table = new Table({ x: [1, 2, 3, 4, 5, 6], kind: ["a", "b", "a", "b", "b", "a"], y: [1, 3, 2, 5, 4, 7] });
  return [TableModel.fit(table, { target: "y" }), TableModel.fit(table, { target: "kind" })];
}
