import { formatNumber, needsExponent } from "./text.ts";

/** The ends of an axis, which may descend, and how values spread between them. */
export interface Axis {
  from: number;
  to: number;
  log: boolean;
}

/** In milliseconds, the unit of an axis of dates. */
export const DAY = 86_400_000;

const PADDING = 0.04;

/** Whether an axis has a place for the value. The limit leaves room for differences and padding. */
export const isDrawable = (value: number, log: boolean = false): boolean =>
  Math.abs(value) <= 1e300 && (!log || value > 0);

/** The least and greatest drawable value; [Infinity, −Infinity] if there is none. */
export function extent(values: ArrayLike<number>, log: boolean = false): [number, number] {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!isDrawable(value, log)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Whether two values are far enough apart for there to be ticks between them. */
export const areApart = (a: number, b: number): boolean => Math.abs(b - a) > Math.max(1e-12 * Math.abs(a), 1e-290);

/** An interval with a margin at each end, and with some length even if it had none. */
export function padded([low, high]: readonly [number, number]): [number, number] {
  if (!(low <= high)) return [0, 1];
  const margin = areApart(low, high) ? PADDING * (high - low) : Math.abs(low) > 1e-280 ? Math.abs(low) / 10 : 1;
  return [low - margin, high + margin];
}

/** The function from a value to its pixel, which is NaN for what cannot be drawn. */
export function scaleOf({ from, to, log }: Axis, start: number, end: number): (value: number) => number {
  const origin = log ? Math.log(from) : from, span = (log ? Math.log(to) : to) - origin;
  return (value) => {
    if (!isDrawable(value, log)) return NaN;
    // Viewers keep coordinates in single precision, and drop a path that overflows it.
    return Math.max(-1e7, Math.min(1e7, start + (end - start) * (((log ? Math.log(value) : value) - origin) / span)));
  };
}

/** The step of 1, 2 or 5 times a power of ten that is nearest to `rough`. */
export function roundStep(rough: number): number {
  const power = Math.floor(Math.log10(rough)), leading = rough / 10 ** power;
  return Number(`${leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10}e${power}`);
}

/** The multiples of `step` from number `first` to number `last`, free of rounding noise. */
export function multiples(step: number, first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => Number(((first + i) * step).toPrecision(15)));
}

function logTicks(low: number, high: number, count: number): number[] {
  const first = Math.floor(Math.log10(low)), last = Math.ceil(Math.log10(high)), decades = Math.log10(high / low);
  const stride = Math.ceil((Math.log10(high) - Math.log10(low)) / count),
    leading = 2.5 * decades < count ? [1, 2, 5] : [1];
  return multiples(1, first, last).filter((power) => power % stride === 0)
    .flatMap((power) => leading.map((digit) => Number(`${digit}e${power}`)))
    .filter((value) => value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9));
}

/** Whether an axis is logarithmic, and long enough for ticks at 1, 2 and 5 times the powers of ten. */
export const hasPowerTicks = ({ from, to, log }: Axis): boolean => log && Math.max(from, to) > 5 * Math.min(from, to);

/** About `count` round values along an axis, with their labels. */
export function ticksOf({ from, to, log }: Axis, count: number, whole: boolean = false): Map<number, string> {
  const low = Math.min(from, to), high = Math.max(from, to);
  if (hasPowerTicks({ from, to, log })) {
    const values = logTicks(low, high, count), exponent = values.some(needsExponent);
    return new Map(values.map((value) => [value, formatNumber(value, 1, exponent)]));
  }
  const step = Math.max(roundStep((high - low) / count), whole ? 1 : 0), size = Math.max(-low, high);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const label = (value: number): string =>
    size < 2e-3 || size >= 1e6 ? formatNumber(value, 15, true) : value.toFixed(decimals).replace("-", "−");
  const values = multiples(step, Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9));
  return new Map(values.map((value) => [value, label(value)]));
}
