// Type-checked by typing_test.ts, never run: each line compiles only if the type on its right is inferred exactly.

import { Foft, type TermFunction } from "@sauro/sci/foft";

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends (<X>() => X extends B ? 1 : 2) ? true : false;
declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [never]): void };

typeOf(new Foft().oft(0)).is<unknown>();
typeOf(new Foft([0, 1]).oft(0)).is<unknown>();
typeOf(new Foft({ range: 2 }).oft(0)).is<unknown>();
typeOf(new Foft((t) => `${t}`.trim()).oft(0)).is<string>();
typeOf(new Foft({ f: (t: number, _x?: ArrayLike<number>) => t > 0 }).oft(0)).is<boolean>();

const curve = new Foft({ terms: (t) => [t, t] }), pair = new Foft({ terms: [(t) => t, (t) => t > 0] });
typeOf(curve.oft(0)).is<number[]>();
typeOf([...curve]).is<number[][]>();
typeOf(curve.oftOp(0, "+")).is<number[]>();
typeOf(curve.mapT(([x]) => x > 0)).is<boolean[]>();
typeOf(new Foft(curve).ofLastt).is<number[]>();
typeOf(pair.oft(0)).is<[number, boolean]>();
typeOf(new Foft({ terms: [(t) => t > 0, curve], range: 1 }).oft(0)).is<[boolean, number[] | null]>();
typeOf(new Foft({ terms: [Math.sin] }).oft(0)).is<number>();
typeOf(new Foft({ terms: [Math.sin, Math.cos] }).oftOp(0, "*")).is<number>();
typeOf(new Foft({ terms: [curve, pair] }).oft(0)).is<[number[] | null, [number, boolean] | null]>();
typeOf(new Foft({ terms: curve }).oft(0)).is<number[] | null>();
typeOf(new Foft<TermFunction<number>[]>({ terms: [] }).oft(0)).is<number | number[]>();
typeOf(
  new Foft(function () {
    return this.range;
  }).oft(0),
).is<readonly number[]>();

const any: Foft[] = [curve, pair, new Foft()];
typeOf(any[0].oft(0)).is<unknown>();

// @ts-expect-error: the check must be able to fail
typeOf(curve.oft(0)).is<number>();
