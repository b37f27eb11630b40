/** The cosine and sine of the latest `makeRotation`: a typed array, so that the inner loops allocate nothing. */
export const rotation: Float64Array = new Float64Array(2);

/** Sets `rotation` to the (c, s) with c·x + s·y = r and c·y − s·x = 0, and returns r ≥ 0. x and y must be below 1e150. */
export function makeRotation(x: number, y: number): number {
  const sum = x * x + y * y;
  if (sum < 1e-280) return makeTinyRotation(x, y);
  const r = Math.sqrt(sum);
  rotation[0] = x / r;
  rotation[1] = y / r;
  return r;
}

function makeTinyRotation(x: number, y: number): number {
  if (x !== 0 || y !== 0) return makeRotation(x * 2 ** 300, y * 2 ** 300) / 2 ** 300;
  rotation[0] = 1;
  rotation[1] = 0;
  return 0;
}
