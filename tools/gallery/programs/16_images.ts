// Rows as grey images

import { Matrix } from "@sauro/sci";
import { plotImages } from "@sauro/sci/plot";

// Row k is one of the 16 lowest cosine modes of a 16×16 image.
const wave = (mode: number, pixel: number): number => Math.cos(Math.PI * mode * (pixel + 0.5) / 16);
const modes = Matrix.generate(16, 256, (k, p) => wave(k % 4, p % 16) * wave(k >> 2, p >> 4));
export const figure = plotImages(modes, { frames: true, padding: 2, height: 320 });
