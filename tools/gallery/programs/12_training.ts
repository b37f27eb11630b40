// The cost, and a minimiser's history

import { Data, LinReg } from "@sauro/sci/ml";
import { arrange, plotCost, plotHistory } from "@sauro/sci/plot";

const model = new LinReg(Data.fromRawXY([[0, 1], [1, 3], [2, 2], [3, 5]]));
const { history } = model.trainNumerical({ method: "graddesc", alpha: 0.4, tolerance: 1e-5, history: true });
export const figure = arrange([plotCost(model, -1, 0, { history }), plotHistory(history!, { yScale: "log" })], {
  columns: 2,
}).with({ width: 420, height: 340 });
