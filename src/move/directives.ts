// `/* eslint-disable */` comments hold for a stretch of one file, so moved statements can lose or displace them.
import type { ts } from "../typescript.js";
import { decline } from "./decline.js";
import type { Passage } from "./passage.js";
import { rangeOf } from "./text/body.js";

const DIRECTIVE = /\/\*\s*eslint-(disable|enable)(?![\w-]).*?\*\//gs;

/** The `eslint-disable` comments that hold at the node, each with the `eslint-enable` that ends it, if there is one. */
function disablesAround(node: ts.Node): { disable: string; enable: string | undefined }[] {
  const directives = [...node.getSourceFile().text.matchAll(DIRECTIVE)];
  return directives.flatMap(({ 0: disable, 1: kind, index }, at) => {
    const enable = directives.slice(at).find((each) => each[1] === "enable");
    const holds = kind === "disable" && index < node.getStart() && (enable?.index ?? Infinity) > node.getStart();
    return holds ? { disable, enable: enable?.[0] } : [];
  });
}

/**
 * The `eslint-disable` comments that hold for the statements, but not in the class. It declines if the statements
 * contain only one half of a pair.
 */
export function lostDisablesOf(passage: Passage, host: ts.Node): ReturnType<typeof disablesAround> {
  const { start, end } = rangeOf(passage);
  const inside = [...passage.first.getSourceFile().text.slice(start, end).matchAll(DIRECTIVE)];
  if (!/^(?:disableenable)*$/.test(inside.map((each) => each[1]).join(""))) decline("splitsDirective");
  const kept = disablesAround(host).map(({ disable }) => disable);
  return disablesAround(passage.first).filter(({ disable }) => !kept.includes(disable));
}
