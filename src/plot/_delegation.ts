import { SauroError } from "../core/mod.ts";

/** The result of a function of another module, whose errors are made to name `caller`, which the user called. */
export function onBehalfOf<T>(caller: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof SauroError) error.message = error.message.replace(/^\w+:/, `${caller}:`);
    throw error;
  }
}
