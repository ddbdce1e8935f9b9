// `/* eslint-disable */` comments hold for a stretch of one file, so moved statements can lose or displace them.
import type { ts } from "../typescript.js";
import { decline } from "./decline.js";
import type { Passage } from "./passage.js";
import { rangeOf } from "./text/body.js";

const DIRECTIVE = /\/\*\s*eslint-(disable|enable)(?![\w-]).*?\*\//gs;

/** The `eslint-disable` comments that hold at the node, each with the `eslint-enable` that ends it, if there is one. */
function blocksAround(node: ts.Node): { open: string; close: string | undefined }[] {
  const directives = [...node.getSourceFile().text.matchAll(DIRECTIVE)];
  return directives.flatMap(({ 0: open, 1: kind, index }, at) => {
    const close = directives.slice(at).find((each) => each[1] === "enable");
    const holds = kind === "disable" && index < node.getStart() && (close?.index ?? Infinity) > node.getStart();
    return holds ? { open, close: close?.[0] } : [];
  });
}

/** The blocks that hold for the statements, but not in the class. It declines if the statements open or close one. */
export function lostBlocksOf(passage: Passage, host: ts.Node): ReturnType<typeof blocksAround> {
  const { start, end } = rangeOf(passage);
  const inside = [...passage.first.getSourceFile().text.slice(start, end).matchAll(DIRECTIVE)];
  if (!/^(?:disableenable)*$/.test(inside.map((each) => each[1]).join(""))) decline("splitsDirective");
  const kept = blocksAround(host).map(({ open }) => open);
  return blocksAround(passage.first).filter(({ open }) => !kept.includes(open));
}
