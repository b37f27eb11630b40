/** A sample's share of the cost as a function of its linear score ℓ = b + x·θ, and the prediction for that score. */
export interface Loss {
  predict(score: number): number;
  cost(score: number, y: number): number;
  /** ∂cost/∂ℓ. */
  slope(score: number, y: number): number;
}

/** (ℓ − y)²/2. */
export const SQUARED: Loss = {
  predict: (score) => score,
  cost: (score, y) => (score - y) * (score - y) / 2,
  slope: (score, y) => score - y,
};

/** 1/(1 + e^−ℓ). */
export function sigmoid(score: number): number {
  const tail = Math.exp(-Math.abs(score));
  return (score > 0 ? 1 : tail) / (1 + tail);
}

/** ln(1 + e^ℓ) − y·ℓ, arranged so that nothing overflows or cancels. */
export const LOGISTIC: Loss = {
  predict: sigmoid,
  cost: (score, y) => Math.log1p(Math.exp(-Math.abs(score))) + (+(score > 0) - y) * score,
  slope: (score, y) => score > 0 ? (1 - y) - sigmoid(-score) : sigmoid(score) - y,
};
