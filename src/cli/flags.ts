import { parseArgs, type ParseArgsConfig } from "node:util";
import { SetupError } from "../setup-error.js";

type Parsed<T extends ParseArgsConfig["options"]> = ReturnType<
  typeof parseArgs<{ options: T; allowPositionals: true }>
>;

export function parseFlags<const T extends ParseArgsConfig["options"]>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("ERR_PARSE_ARGS")) throw error;
    // After its first sentence, Node advises on `--`, which no command needs.
    throw new SetupError(`${message.split(/\.\s/)[0]}. See --help.`);
  }
}
