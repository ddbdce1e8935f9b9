#!/usr/bin/env node
import { main } from "./main.js";

// No file changes while it is linted, so typescript-eslint may build each program once.
process.env.TSESTREE_SINGLE_RUN ??= "true";

// A reader such as `head` may close the pipe once it has seen enough.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

process.exitCode = await main(process.argv.slice(2));
