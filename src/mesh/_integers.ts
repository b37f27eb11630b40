import { badArgument, checkInteger, checkLength, isArrayLike } from "../core/mod.ts";

/** Fills `copy` from as many integers in [min, max], validating each as it is read. */
export function copyIntegers<T extends number[] | Int32Array>(
  caller: string,
  name: string,
  values: ArrayLike<number>,
  copy: T,
  min: number,
  max: number,
): T {
  if (!isArrayLike(values)) throw badArgument(caller, name, "an array of integers", values);
  checkLength(caller, name, values, copy.length);
  for (let i = 0; i < copy.length; i++) {
    const value = values[i];
    if (!(Number.isInteger(value) && value >= min && value <= max)) {
      checkInteger(caller, `${name}[${i}]`, value, min, max);
    }
    copy[i] = value | 0;
  }
  return copy;
}
