import { checkInteger } from "./arguments.ts";

const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** A bijection on 32-bit integers in which every input bit affects every output bit. */
function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Seeded random numbers by xoshiro128** (Blackman and Vigna, 2021). Users rely on a seed's sequence: never change it. */
export class Random {
  readonly #state = new Int32Array(4);

  /** `caller` names the public function that was given the seed. */
  constructor(caller: string, seed: number) {
    checkInteger(caller, "seed", seed, Number.MIN_SAFE_INTEGER);
    const high = scramble(Math.floor(seed / 2 ** 32) | 0);
    for (let i = 0; i < 4; i++) this.#state[i] = scramble(scramble((seed | 0) + Math.imul(i + 1, 0x9e3779b9)) ^ high);
  }

  #bits(): number {
    const s = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotateLeft(s[3], 11);
    return result;
  }

  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number {
    return ((this.#bits() >>> 5) * 2 ** 26 + (this.#bits() >>> 6)) / 2 ** 53;
  }

  /** Uniform on the integers 0 … count − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by the Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** The integers 0 … count − 1 in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      const j = this.integer(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
