import { ArgumentError, DimensionError } from "@sauro/sci";
import { assertClose, assertJacobian } from "@sauro/sci/check";
import { CELL_TYPES, cellKind, integrateCell, integrationPoints } from "@sauro/sci/mesh";
import { quadratureNames, quadratureOfDegree, quadratureRule } from "@sauro/sci/mesh";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const DIMENSIONS = { lin: 1, tri: 2, qua: 2, tet: 3, hex: 3 };
const isSimplex = (shape) => shape === "tri" || shape === "tet";
const sum = (values) => [...values].reduce((a, b) => a + b, 0);
const factorial = (n) => n < 2 ? 1 : n * factorial(n - 1);
const monomial = (powers, x) => powers.reduce((product, power, d) => product * x[d] ** power, 1);

/** The exponents of the monomials of exactly this degree. */
function powersOf(ndim, degree) {
  if (ndim === 1) return [[degree]];
  return Array.from({ length: degree + 1 }, (_, k) => powersOf(ndim - 1, degree - k).map((rest) => [k, ...rest]))
    .flat();
}

function errorOn(shape, { points }, powers) {
  const exact = isSimplex(shape)
    ? powers.reduce((product, power) => product * factorial(power), 1) / factorial(sum(powers) + powers.length)
    : powers.reduce((product, power) => product * (power % 2 ? 0 : 2 / (power + 1)), 1);
  return Math.abs(sum(points.toArray().map((row) => row[3] * monomial(powers, row))) - exact) / (exact || 1);
}

const worstError = (shape, rule, degree) =>
  Math.max(...powersOf(DIMENSIONS[shape], degree).map((powers) => errorOn(shape, rule, powers)));

Deno.test("each shape function is 1 at its own node and 0 at the others", () => {
  assert.equal(CELL_TYPES.length, 18);
  for (const type of CELL_TYPES) {
    const kind = cellKind(type);
    assert.equal(kind.nodes.length, Number(type.slice(3)));
    kind.nodes.forEach((node, i) =>
      assertClose(kind.shapeFunctions(node), kind.nodes.map((_, j) => +(i === j)), 1e-15)
    );
  }
});

Deno.test("shape functions sum to one, reproduce polynomials and have the right gradients", () => {
  const coordinate = fc.integer({ min: 0, max: 333 }).map((n) => n / 1000);
  for (const type of CELL_TYPES) {
    const kind = cellKind(type);
    fc.assert(
      fc.property(fc.array(coordinate, { minLength: kind.ndim, maxLength: kind.ndim }), (point) => {
        const r = isSimplex(kind.shape) ? point : point.map((x) => 6 * x - 1), values = kind.shapeFunctions(r);
        for (let degree = 0; degree <= kind.degree; degree++) {
          for (const powers of powersOf(kind.ndim, degree)) {
            assertClose(
              sum(kind.nodes.map((node, i) => values[i] * monomial(powers, node))),
              monomial(powers, r),
              1e-14,
            );
          }
        }
        assertJacobian(kind.shapeGradients(r), kind.shapeFunctions, r, 1e-8);
      }),
      { numRuns: 8 },
    );
  }
});

Deno.test("an edge or a face is a cell of its own type, so neighbours conform", () => {
  for (const kind of CELL_TYPES.map(cellKind)) {
    for (const [sides, type] of [[kind.edges, kind.edgeType], [kind.faces, kind.faceType]]) {
      for (const side of sides) {
        const own = cellKind(type).shapeFunctions([0.3, 0.2]), expected = kind.nodes.map(() => 0);
        const r = kind.nodes[0].map((_, d) => sum(side.map((node, i) => own[i] * kind.nodes[node][d])));
        side.forEach((node, i) => expected[node] = own[i]);
        assertClose(kind.shapeFunctions(r), expected, 1e-14);
      }
    }
  }
});

Deno.test("the numbering of nodes, on which files depend, is fixed", () => {
  const steps = (type, scale, shift) =>
    cellKind(type).nodes.map((node) => node.map((r) => Math.round((r + shift) * scale)).join("")).join(" ");
  assert.equal(steps("lin4", 1.5, 1), "0 3 1 2");
  assert.equal(steps("lin5", 2, 1), "0 4 2 1 3");
  assert.equal(steps("tri10", 3, 0), "00 30 03 10 21 02 20 12 01 11");
  assert.equal(steps("tri15", 4, 0), "00 40 04 20 22 02 10 30 31 13 03 01 11 21 12");
  assert.equal(steps("qua9", 1, 1), "00 20 22 02 10 21 12 01 11");
  assert.equal(steps("qua16", 1.5, 1), "00 30 33 03 10 31 23 02 20 32 13 01 11 21 22 12");
  assert.equal(steps("qua17", 2, 1), "00 40 44 04 10 41 34 03 20 42 24 02 30 43 14 01 22");
  assert.equal(steps("tet10", 2, 0), "000 200 020 002 100 110 010 001 101 011");
  assert.equal(steps("hex20", 1, 1), "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021");
  const { faces, nodes } = cellKind("hex20");
  faces.forEach((face, i) => assert.ok(face.every((node) => nodes[node][i >> 1] === (i % 2 ? 1 : -1))));
});

Deno.test("named rules are exact to their degree and no further", () => {
  const counts = {};
  for (const shape in DIMENSIONS) {
    counts[shape] = quadratureNames(shape).map((name) => {
      const rule = quadratureRule(shape, name);
      for (let degree = 0; degree <= rule.degree; degree++) assertClose(worstError(shape, rule, degree), 0, 1e-14);
      assert.ok(worstError(shape, rule, rule.degree + 1) > 1e-4, name);
      assert.equal(rule.points.rows, Number(name.match(/\d+/)));
      return rule.points.rows;
    });
  }
  assert.deepEqual(counts, {
    lin: [1, 2, 3, 4, 5],
    tri: [1, 3, 3, 4, 12, 16],
    qua: [1, 4, 9, 16, 25, 5, 5, 8],
    tet: [1, 4, 5, 14],
    hex: [1, 8, 27, 64, 125, 9, 9, 6, 14],
  });
});

Deno.test("a rule chosen by degree is exact, with positive weights", () => {
  for (const [shape, ndim] of Object.entries(DIMENSIONS)) {
    for (const degree of [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, ...ndim < 3 ? [31, 62, 63] : []]) {
      const rule = quadratureOfDegree(shape, degree);
      assertClose(worstError(shape, rule, degree), 0, 1e-13);
      assert.ok(rule.points.toArray().every((row) => row[3] > 0));
    }
  }
});

Deno.test("every kind of cell integrates, and differentiates, under an affine map into space", () => {
  // The tangents are orthogonal, with lengths 3, 6 and 9.
  const tangents = [[1, 2, 2], [4, 2, -4], [-6, 6, -3]];
  for (const kind of CELL_TYPES.map(cellKind)) {
    const coordinates = kind.nodes.map((r) => [0, 1, 2].map((i) => 5 + sum(r.map((x, d) => x * tangents[d][i]))));
    const size = 3 ** kind.ndim * (isSimplex(kind.shape) ? 1 : factorial(kind.ndim) * 2 ** kind.ndim);
    assertClose(integrateCell(kind.type, coordinates, () => 1) / size, 1, 1e-14);
    for (const { gradients, jacobian } of integrationPoints(kind.type, coordinates, { degree: 2 })) {
      assertClose(jacobian.transpose(), tangents.slice(0, kind.ndim), 1e-13);
      const slope = [0, 1, 2].map((i) => sum(kind.nodes.map((r, n) => r[0] * gradients.get(n, i))));
      assertClose(slope, [1 / 9, 2 / 9, 2 / 9], 1e-14);
    }
  }
});

Deno.test("lines have a Jacobian, and the default rule of tet10 gives its mass matrix", () => {
  assertClose(integrateCell("lin3", [[4], [1], [2.5]], ([x]) => x * x) / 21, 1, 1e-15);
  const points = integrationPoints("tet10", cellKind("tet10").nodes);
  assertClose(sum(points.map(({ weight, shapeFunctions }) => weight * shapeFunctions[4] ** 2)), 32 / 420 / 6, 1e-16);
});

Deno.test("a rule may be named or given as rows", () => {
  const triangle = [[0, 0], [1, 0], [0, 1]], f = ([x]) => x * x;
  assertClose(integrateCell("tri3", triangle, f, { rule: "edge3" }), 1 / 12, 1e-16);
  assert.equal(integrateCell("tri3", triangle, f, { rule: [[0.5, 0, 0, 2]] }), 0.5);
});

Deno.test("bad cells and rules get clear errors", () => {
  const triangle = [[0, 0], [1, 0], [0, 1]], one = () => 1;
  assert.throws(() => integrateCell("tri3", triangle.toReversed(), one), /the cell is inverted/);
  assert.throws(() => integrateCell("tri3", [[0, 0], [0.1, 0.3], [0.3, 0.9]], one), /the cell is degenerate/);
  assert.throws(() => integrateCell("lin2", [[1], [1]], one), /degenerate/);
  assertClose(integrateCell("tri3", [[0, 0], [1e-30, 0], [0, 1e-60]], one) / 5e-91, 1, 1e-15);
  assert.throws(() => integrateCell("tri6", triangle, one), DimensionError);
  assert.throws(() => integrateCell("tri3", triangle, one, { rule: [[1, 1, 1]] }), DimensionError);
  assert.throws(() => integrateCell("tri3", triangle, one, { rule: "irons6" }), /rule for a tri cell must be one of/);
  assert.throws(() => cellKind("hex8").shapeFunctions([0, 0]), DimensionError);
  for (
    const call of [
      () => integrateCell("tri3", triangle, () => "1"),
      () => integrateCell("tri3", triangle, one, { rule: "edge3", degree: 2 }),
      () => integrateCell("tri3", triangle, one, { degree: "2" }),
      () => cellKind("constructor"),
      () => cellKind("tri3").shapeGradients([NaN, 0]),
      () => quadratureRule("tri", "toString"),
      () => quadratureOfDegree("hex", 1e9),
      () => quadratureNames("tri3"),
    ]
  ) assert.throws(call, ArgumentError);
});
