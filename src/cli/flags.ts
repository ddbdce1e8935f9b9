import { parseArgs, type ParseArgsConfig } from "node:util";
import { SetupError } from "../setup-error.js";

type Config<Options> = { args: string[]; options: Options; allowPositionals: true };

export function parseFlags<const Options extends ParseArgsConfig["options"]>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<Config<Options>>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith("ERR_PARSE_ARGS")) throw error;
    throw new SetupError(`${message.split(/\.\s/)[0]}. See --help.`);
  }
}
