/** Which triangle of a square block is read, and whether its diagonal is taken to be ones. */
export interface Triangle {
  readonly upper: boolean;
  readonly unit: boolean;
}

export const LOWER: Triangle = { upper: false, unit: false };
export const UPPER: Triangle = { upper: true, unit: false };
export const UNIT_LOWER: Triangle = { upper: false, unit: true };
export const UNIT_UPPER: Triangle = { upper: true, unit: true };

/** The same triangle, as the transposed block has it. */
export function mirrored({ upper, unit }: Triangle): Triangle {
  return { upper: !upper, unit };
}
