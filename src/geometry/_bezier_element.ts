import { combine, type ControlNet, product, selectPoints } from "./_control_net.ts";
import { tabulate } from "./_coordinates.ts";
import { KnotVector } from "./_knot_vector.ts";
import { supportIndices } from "./_nurbs_evaluation.ts";

/**
 * One element as a rational Bézier net of its own, on [0, 1] along each direction. Its point j is the blossom at the
 * span's start, p − j times, and its end, j times (Ramshaw, 1989).
 */
export function bezierElement(net: ControlNet, spans: readonly number[]): ControlNet {
  const orders = net.bases.map(({ degree }) => degree + 1);
  let points = selectPoints(net.points, supportIndices(net, spans));
  net.bases.forEach((basis, d) => {
    const { degree, knots } = basis;
    const stride = product(orders.slice(0, d));
    const blossoms = tabulate(degree + 1, (j) => {
      const factors = new Float64Array(degree + 1);
      factors[0] = 1;
      for (let k = 1; k <= degree; k++) basis.raise(spans[d], k, knots[k <= j ? spans[d] + 1 : spans[d]], factors);
      return factors;
    });
    const converted = new Float64Array(points.length);
    for (let target = 0; target < points.length / 4; target++) {
      const j = Math.floor(target / stride) % orders[d];
      combine(points, target - j * stride, stride, blossoms[j], converted, target);
    }
    points = converted;
  });
  const bases = orders.map((order) =>
    new KnotVector("Nurbs", tabulate(2 * order, (i) => Number(i >= order)), order - 1)
  );
  return { bases, points };
}
