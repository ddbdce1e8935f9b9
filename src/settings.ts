import { libraryMatcher } from "./library-globs.js";
import { SetupError } from "./setup-error.js";

type Matcher = (text: string) => boolean;

export const TOLERANCES = ["promises", "immutables", "containers", "views"] as const;

export type Tolerance = (typeof TOLERANCES)[number];

/** `settings.east`, checked and merged with the defaults. */
export interface Settings {
  /** The same for settings that were written alike. */
  readonly key: string;
  readonly isValueName: Matcher;
  readonly isFactoryName: Matcher;
  readonly isProtocolName: Matcher;
  readonly isLibraryFile: Matcher;
  readonly closedWorld: boolean | undefined;
  readonly tolerate: readonly Tolerance[];
}

const LISTS = ["values", "factories", "protocols", "libraries", "tolerate"] as const;
type Written = Partial<Record<(typeof LISTS)[number], string[]>> & { closedWorld?: boolean };

const VALUES = ["Result", "Either", "Option", "Maybe", "ValueObject", "*Dto", "*DTO"];
const PROTOCOLS = "toString toLocaleString toJSON valueOf equals hashCode compareTo then catch finally".split(" ");
const FACTORY_WORD = /^[_#]*(?:create|make|build|new|from|of|with|clone|copy)(?!\p{Ll})/u;

export function readSettings(written: unknown = {}, folder: string): Settings {
  assertWellFormed(written);
  const { values = [], factories = [], protocols = [], libraries = [], tolerate = [], closedWorld } = written;
  const isListedFactory = nameMatcher(factories);
  return {
    key: JSON.stringify(written),
    isValueName: nameMatcher([...VALUES, ...values]),
    isFactoryName: (name) => FACTORY_WORD.test(name) || isListedFactory(name),
    isProtocolName: nameMatcher([...PROTOCOLS, ...protocols]),
    isLibraryFile: libraryMatcher(libraries, folder),
    closedWorld,
    tolerate: TOLERANCES.filter((word) => tolerate.includes(word)),
  };
}

function assertWellFormed(written: unknown): asserts written is Written {
  const allowed = `${LISTS.join(", ")} and closedWorld`;
  if (typeof written !== "object" || written === null || Array.isArray(written)) {
    throw new SetupError(`settings.east must be an object with any of ${allowed}, not ${JSON.stringify(written)}.`);
  }
  for (const [key, value] of Object.entries(written) as [string, unknown][]) {
    const isList = LISTS.some((list) => list === key);
    if (!isList && key !== "closedWorld") {
      throw new SetupError(`settings.east.${key} is not a setting. The settings are ${allowed}.`);
    }
    const fits = isList
      ? Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "")
      : typeof value === "boolean";
    if (!fits && value !== undefined) {
      const wanted = isList ? "an array of non-empty strings" : "true or false";
      throw new SetupError(`settings.east.${key} must be ${wanted}, not ${JSON.stringify(value)}.`);
    }
  }
  const unknown = (written as Written).tolerate?.find((word) => !TOLERANCES.some((each) => each === word));
  if (unknown !== undefined) {
    throw new SetupError(`settings.east.tolerate takes ${TOLERANCES.join(", ")}, not ${JSON.stringify(unknown)}.`);
  }
}

function nameMatcher(patterns: readonly string[]): Matcher {
  const sources = patterns.map((pattern) => pattern.replace(/[$()+.?[\\\]^{|}]/g, "\\$&").replaceAll("*", ".*"));
  const expression = new RegExp(`^(?:${sources.join("|")})$`);
  return (name) => name !== "" && expression.test(name);
}
