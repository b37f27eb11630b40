import { checkBoolean, checkOptions, checkString } from "../core/mod.ts";

/** The settings that every check shares. */
export interface CheckSettings {
  /** Whether checks print their outcome, and titles are shown. False at first. */
  verbose: boolean;
  /** Whether "OK" and "FAIL" are coloured. True at first; `NO_COLOR` overrides it. */
  colors: boolean;
  /** Whether the `ensure…` functions do anything. True at first. It never affects an `assert…` function. */
  invariants: boolean;
}

/** The options that every check takes. */
export interface CheckOptions {
  /** What is being checked, for the message. */
  label?: string;
  /** Whether to print the outcome. The default is the `verbose` setting. */
  verbose?: boolean;
}

export const settings: CheckSettings = { verbose: false, colors: true, invariants: true };

/** Changes the settings that are given, and returns all of them as they were, ready to be put back. */
export function configureChecks(options: Partial<CheckSettings> = {}): CheckSettings {
  const keys = ["verbose", "colors", "invariants"] as const, previous = { ...settings };
  checkOptions("configureChecks", options, keys);
  const given = keys.filter((key) => options[key] !== undefined);
  for (const key of given) checkBoolean("configureChecks", key, options[key]);
  for (const key of given) settings[key] = options[key]!;
  return previous;
}

/** Validates the shared options, allowing the caller's own `keys` beside them. */
export function checkSharedOptions<T extends CheckOptions>(
  caller: string,
  options: T,
  keys: readonly (keyof T & string)[] = [],
): void {
  checkOptions(caller, options, ["label", "verbose", ...keys]);
  if (options.label !== undefined) checkString(caller, "label", options.label);
  if (options.verbose !== undefined) checkBoolean(caller, "verbose", options.verbose);
}
