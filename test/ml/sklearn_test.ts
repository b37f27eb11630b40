import { assertClose } from "@sauro/sci/check";
import { readCsv } from "@sauro/sci/io";
import * as ml from "@sauro/sci/ml";
import { LabelEncoder } from "@sauro/sci/preprocessing";
import expected from "../fixtures/ml/sklearn.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { dataPath } from "../support/environment.ts";

const { Data, Kmeans, LinReg, LogReg, LogRegMulti } = ml, { lambda } = expected;

async function wine() {
  const table = await readCsv(dataPath("tables/winequality-red.csv")), target = table.numbers("quality");
  const x = table.toMatrix(table.columns.slice(0, -1));
  return { x, target, binary: target.map((quality) => +(quality > 5)), classes: target.map((quality) => quality - 3) };
}

async function penguins() {
  const table = (await readCsv(dataPath("tables/penguins.csv"))).dropMissing();
  return {
    x: table.toMatrix(["bill_length_mm", "bill_depth_mm", "flipper_length_mm"]),
    target: table.numbers("body_mass_g"),
    binary: table.strings("sex").map((sex) => +(sex === "male")),
    classes: new LabelEncoder().fitTransform(table.strings("species")),
  };
}

const near = (actual, wanted, relative) => assertClose(actual, wanted, 0, { relative });
const nearParams = ({ params }, { theta, bias }, relative) =>
  near([...params.theta, params.bias], [...theta, bias], relative);

function trained(model) {
  model.train();
  return model;
}

for (const [name, load] of Object.entries({ wine, penguins })) {
  const peer = expected[name];

  testOnBackends(`regression on the ${name} table matches scikit-learn and pandas`, async () => {
    const { x, target } = await load(), data = new Data(x, target), model = new LinReg(data);
    near([data.stat.meanX, data.stat.sigX], [peer.mean, peer.deviation], 1e-13);
    assert.equal(model.train().rank, peer.linear.rank);
    nearParams(model, peer.linear, 1e-10);
    for (const metric of ["r2", "rmse", "mae"]) near(ml[metric](target, model.predict(x)), peer[metric], 1e-12);
    nearParams(trained(new LinReg(data, { lambda })), peer.ridge, 1e-10);
    nearParams(trained(new LinReg(data, { lambda, intercept: false })), peer.ridgeThroughOrigin, 1e-10);
    assert.deepEqual(ml.kFold(x.rows, { folds: 7, shuffle: false }).map(({ test }) => test[0]), peer.foldStarts);
  }, { data: true });

  testOnBackends(`classification on the ${name} table matches scikit-learn`, async () => {
    const { x, binary, classes } = await load(),
      data = new Data(x, binary),
      two = trained(new LogReg(data, { lambda }));
    nearParams(two, peer.logistic, 1e-7);
    nearParams(trained(new LogReg(data, { lambda, intercept: false })), peer.logisticThroughOrigin, 1e-7);
    assert.equal(ml.accuracy(binary, two.classify(x)), peer.accuracy);
    near(ml.logLoss(binary, two.predict(x)), peer.logLoss, 1e-9);
    const many = trained(new LogRegMulti(new Data(x, classes), { lambda })), predicted = many.predict(x);
    peer.oneVersusRest.forEach((wanted, c) => nearParams(many.models[c], wanted, 1e-7));
    assert.deepEqual(ml.confusionMatrix(classes, predicted.classes).toArray(), peer.confusion);
    near(ml.logLoss(classes, predicted.probs), peer.multiLogLoss, 1e-9);
  }, { data: true });

  testOnBackends(`k-means on the ${name} table matches scikit-learn`, async () => {
    const { x } = await load(), data = new Data(x), model = new Kmeans(data, 4);
    model.setCentroids(x.selectRows([0, 20, 40, 60]));
    model.train();
    near(model.centroids.toArray(), peer.centroids, 1e-12);
    near(model.inertia, peer.inertia, 1e-12);
    assert.deepEqual([...model.nMembers], peer.nMembers);
    near(trained(new Kmeans(data, 4)).inertia, peer.bestInertia, 0.01);
  }, { data: true });
}
