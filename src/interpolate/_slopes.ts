// The slopes at the points that make a piecewise cubic a spline, or monotone. Each function takes the width and the
// secant (rise over width) of every interval.

/** An equation at an end: own·(the slope there) + neighbour·(the next slope) = value. */
interface EndEquation {
  own: number;
  neighbour: number;
  value: number;
}

const givenSlope = (value: number): EndEquation => ({ own: 1, neighbour: 0, value });

/** The secant of each interval. */
export function secantsOf(widths: Float64Array, y: Float64Array): Float64Array {
  return widths.map((width, i) => (y[i + 1] - y[i]) / width);
}

/**
 * Solves the tridiagonal equations for a continuous second derivative (de Boor, A Practical Guide to Splines, chapter
 * 4). They need no pivoting.
 */
function solveSlopes(widths: Float64Array, secants: Float64Array, start: EndEquation, end: EndEquation): Float64Array {
  const last = widths.length;
  const slopes = new Float64Array(last + 1);
  const upper = new Float64Array(last);
  upper[0] = start.neighbour / start.own;
  slopes[0] = start.value / start.own;
  for (let i = 1; i < last; i++) {
    const before = widths[i] / (widths[i - 1] + widths[i]);
    const after = widths[i - 1] / (widths[i - 1] + widths[i]);
    const pivot = 2 - before * upper[i - 1];
    upper[i] = after / pivot;
    slopes[i] = (3 * (before * secants[i - 1] + after * secants[i]) - before * slopes[i - 1]) / pivot;
  }
  slopes[last] = (end.value - end.neighbour * slopes[last - 1]) / (end.own - end.neighbour * upper[last - 1]);
  for (let i = last - 1; i >= 0; i--) slopes[i] -= upper[i] * slopes[i + 1];
  return slopes;
}

/** With these slopes at the ends. */
export function clampedSlopes(widths: Float64Array, secants: Float64Array, start: number, end: number): Float64Array {
  return solveSlopes(widths, secants, givenSlope(start), givenSlope(end));
}

/** With no curvature at the ends. */
export function naturalSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const straight = (secant: number): EndEquation => ({ own: 2, neighbour: 1, value: 3 * secant });
  return solveSlopes(widths, secants, straight(secants[0]), straight(secants[secants.length - 1]));
}

/** With one cubic over the first two intervals, and one over the last two. Three points give a parabola. */
export function notAKnotSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const count = widths.length;
  if (count === 1) return Float64Array.of(secants[0], secants[0]);
  const equation = (outer: number, inner: number): EndEquation => {
    if (count === 2) return { own: 1, neighbour: 1, value: 2 * secants[outer] };
    const share = widths[outer] / (widths[outer] + widths[inner]);
    const rest = widths[inner] / (widths[outer] + widths[inner]);
    return { own: rest, neighbour: 1, value: (2 + share) * rest * secants[outer] + share * share * secants[inner] };
  };
  return solveSlopes(widths, secants, equation(0, 1), equation(count - 1, count - 2));
}

/** With equal slopes and curvatures at the two ends. The slopes are linear in the one that the ends share. */
export function periodicSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const last = widths.length - 1;
  const flat = clampedSlopes(widths, secants, 0, 0);
  const response = clampedSlopes(widths, new Float64Array(widths.length), 1, 1);
  const before = widths[0] / (widths[last] + widths[0]);
  const after = widths[last] / (widths[last] + widths[0]);
  const imbalance = before * (3 * secants[last] - flat[last]) + after * (3 * secants[0] - flat[1]);
  const shared = imbalance / (2 + before * response[last] + after * response[1]);
  return flat.map((slope, i) => slope + shared * response[i]);
}

/** Weighted harmonic means of the secants, and 0 at an extreme (Fritsch and Butland, 1984). */
export function monotoneSlopes(widths: Float64Array, secants: Float64Array): Float64Array {
  const count = widths.length;
  if (count === 1) return Float64Array.of(secants[0], secants[0]);
  const slopes = new Float64Array(count + 1);
  for (let i = 1; i < count; i++) {
    if (Math.sign(secants[i - 1]) * Math.sign(secants[i]) <= 0) continue;
    const weight = (1 + widths[i] / (widths[i - 1] + widths[i])) / 3;
    slopes[i] = 1 / (weight / secants[i - 1] + (1 - weight) / secants[i]);
  }
  // At an end: the slope of the parabola through three points, cut back to where the piece stays monotone.
  const endSlope = (outer: number, inner: number): number => {
    const secant = secants[outer];
    const slope = secant + (secant - secants[inner]) * (widths[outer] / (widths[outer] + widths[inner]));
    if (Math.sign(slope) !== Math.sign(secant)) return 0;
    return Math.abs(slope) > 3 * Math.abs(secant) ? 3 * secant : slope;
  };
  slopes[0] = endSlope(0, 1);
  slopes[count] = endSlope(count - 1, count - 2);
  return slopes;
}
