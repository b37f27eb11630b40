// The inner loops of the eigenvalue iterations.

/** A recorded reflection I − τ·v·vᵀ with v = (1, v₁, v₂) takes four doubles: its first column, v₁, v₂ and τ. */
export const REFLECTION_SIZE = 4;

/**
 * Applies the reflection at `record` to `count` vectors, `vector` apart, whose three elements are `element` apart.
 * When v₂ is 0 the third element is not touched, and need not exist.
 */
export function stridedReflect(
  heap: Float64Array,
  count: number,
  a: number,
  element: number,
  vector: number,
  record: number,
): void {
  const v1 = heap[record + 1], v2 = heap[record + 2], tau = heap[record + 3];
  if (v2 === 0) {
    for (; count > 0; count--, a += vector) {
      const sum = tau * (heap[a] + v1 * heap[a + element]);
      heap[a] -= sum;
      heap[a + element] -= sum * v1;
    }
  }
  for (; count > 0; count--, a += vector) {
    const x = heap[a], y = heap[a + element], z = heap[a + 2 * element], sum = tau * (x + v1 * y + v2 * z);
    heap[a] = x - sum;
    heap[a + element] = y - sum * v1;
    heap[a + 2 * element] = z - sum * v2;
  }
}

/** Writes Σ wⱼ/(pⱼ − x) and its derivative Σ wⱼ/(pⱼ − x)² at `to`. */
export function sumPoles(heap: Float64Array, n: number, weights: number, poles: number, x: number, to: number): void {
  let value = 0, slope = 0;
  for (let j = 0; j < n; j++) {
    const reciprocal = 1 / (heap[poles + j] - x), term = heap[weights + j] * reciprocal;
    value += term;
    slope += term * reciprocal;
  }
  heap[to] = value;
  heap[to + 1] = slope;
}
