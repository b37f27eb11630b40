import { fields, foft, geometry, interpolate, io, iter, mesh, ml, optimize, preprocessing } from "@sauro/sci";
import { plotImages, plotLine, Plotter } from "@sauro/sci/plot";

const trained = (model) => (model.train(), model);

export default function () {
  const rows = [[0, 0], [1, 0], [0, 1], [1, 2], [2, 1], [3, 3]], data = () => new ml.Data(rows, [0, 1, 1, 0, 0, 1]);
  const surface = () => geometry.factoryNurbs.surf2dQuarterRing(0, 0, 1, 2),
    map = geometry.factoryTfinite.surf2dQuarterRing(1, 2);
  const grid = geometry.Grid.fromTransfinite(map, [3, 3]),
    ramp = { ca: 0, cb: 1, ta: 0, tb: 1 },
    wave = { a: 1, b: 1, c: 0 };
  const sphere = { r: 1, xc: 0, yc: 0 }, operands = { fa: fields.one, fb: fields.zero };
  const fieldOptions = {
    Add: { a: 1, b: 1, ...operands },
    Mul: operands,
    Cte: { c: 1 },
    Lin: { m: 1 },
    Sin: wave,
    Cos: wave,
    CutSin: wave,
    Exc1: { a: 1, b: 1 },
    Exc2: { a: 1, b: 1, ta: 1 },
    Cdist: sphere,
    Halo: sphere,
    Xpoly1: {},
    Xpoly2: { "2D": true },
    Pts: { t: [0, 1], y: [0, 1] },
    Pulse: ramp,
    Rmp: ramp,
    Srmps: ramp,
    RefDecGen: { bet: 2, a: 1, b: 2, c: 1, A: 3, B: 1, xini: 0, yini: 1 },
    RefDecSp1: { bet: 5, lam1: 1, ya: 1, yb: 0 },
    RefIncRL1: { lam0: 0.5, lam1: 2, alp: 0.1, bet: 3 },
  };
  const { StandardScaler, MinMaxScaler, RobustScaler, OneHotEncoder, OrdinalEncoder, LabelEncoder, Binner } =
    preprocessing;
  return [
    ...[data(), data().stat, new ml.PolyDataMapper(2, 0, 1, 2), new ml.ParamsReg(2), trained(new ml.Kmeans(data(), 2))],
    ...[ml.LinReg, ml.LogReg, ml.LogRegMulti].map((Model) => trained(new Model(data()))),
    optimize.lbfgs(([x, y]) => x * x + y * y, [1, 1], { history: true }).history,
    ...[StandardScaler, MinMaxScaler, RobustScaler, OneHotEncoder, OrdinalEncoder].map((Transformer) =>
      new Transformer().fit(rows)
    ),
    ...[new LabelEncoder().fit([0, 1, 2]), new Binner(2).fit([0, 1, 2]), io.parseCsv("a,b\n1,x\n2,y\n")],
    ...[
      surface(),
      new geometry.NurbsPatch([surface()]),
      map,
      grid,
      grid.metrics(0, 0),
      geometry.Bins.fromPoints(rows),
      geometry.Octree.fromPoints(rows),
    ],
    ...[
      new geometry.Bspline([0, 0, 1, 1], 1, rows.slice(0, 2)),
      new geometry.BezierQuad(rows.slice(0, 3)),
      new geometry.Segment([0, 0], [1, 1]),
    ],
    ...[
      new geometry.Point(1, 2),
      new geometry.PointN([1, 2]),
      new geometry.BoxN([0, 0], [1, 1]),
      mesh.genQuadRegionHL("qua4", 2, 2, 0, 1, 0, 1),
    ],
    ...Object.entries(fieldOptions).map(([name, options]) => new fields[name](options)),
    ...[
      new fields.P({ n: "a", v: 1 }),
      new fields.Params([{ n: "a", v: 1 }]),
      new foft.Foft({ terms: [(t) => t, (t) => [t, 1]] }),
    ],
    ...[new interpolate.DataInterp([0, 1, 2], [0, 1, 4]), interpolate.Sinusoid.basis(1, 0, 1, 1)],
    ...[iter.FloatIter, iter.IntIter, iter.LinearIter, iter.LogIter].map((Range) => new Range({ stop: 3 })),
    ...[iter.CombinationsIter, iter.CombinationsWithReplacementIter, iter.PermutationsIter].map((Tuples) =>
      new Tuples([1, 2, 3], 2)
    ),
    ...[new iter.ProductIterator([[1], [2]]), new iter.Cycler([1]), new iter.Counter(), new iter.Repeater(1)],
    ...[new Plotter(data()), plotLine([0, 1], [0, 1]), plotImages([[0, 1, 2, 3]])],
  ];
}
