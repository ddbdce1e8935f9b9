import { ts } from "../../typescript.js";

/** Visits in source order. Returning `false` skips the node's children. A loop, so that no tree is too deep for it. */
export function walk(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The nodes at or under `root` that pass `test`, leaving out what is under those that pass `skip`. */
export function findAll<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  skip?: (node: ts.Node) => boolean,
): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
    return !skip?.(node);
  });
  return found;
}

export function contains(root: ts.Node, test: (node: ts.Node) => boolean, skip?: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)) && !skip?.(node));
  return found;
}

export function isInside(node: ts.Node, ancestor: ts.Node): boolean {
  return ts.findAncestor(node, (each) => each === ancestor) !== undefined;
}
