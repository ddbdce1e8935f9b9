// Reads JSDoc tags, however the parser was set up.
import { ts } from "../../typescript.js";
import { cachedSyntax } from "./project.js";
import { findAll } from "./walk.js";

export function tagOf(node: ts.Node, name: string): ts.JSDocTag | undefined {
  return tagsOf(node).find((tag) => tag.tagName.text === name);
}

/** The types in a class's `@implements` tags. The native backend keeps them under another name. */
export function implementsTagTypesOf(owner: ts.Node): ts.ExpressionWithTypeArguments[] {
  return tagsOf(owner)
    .filter(ts.isJSDocImplementsTag)
    .map((tag) => ("className" in tag ? (tag.className as typeof tag.class) : tag.class));
}

/** The node's JSDoc tags. TypeScript's own `getJSDoc…` functions do not work on typescript-eslint's native backend. */
export function tagsOf(node: ts.Node): readonly ts.JSDocTag[] {
  const parsed = ts.getJSDocTags(node);
  return (parsed.length > 0 ? parsed : skippedTagsOf(node)).flatMap((found) => {
    if ((found as Partial<ts.JSDocTag>).tagName) return found;
    // That backend returns the whole comment here, in its own format. Among its host's children it has the usual one.
    const commentOn = (each: ts.Node): ts.JSDoc | undefined =>
      each.getChildren().find((child): child is ts.JSDoc => ts.isJSDoc(child) && child.end === found.end);
    const { initializer } = node as Partial<ts.PropertyDeclaration>;
    const host = ts.findAncestor(initializer ?? node, (each) => commentOn(each) !== undefined);
    return (host && commentOn(host)?.tags) ?? [];
  });
}

/** Under `jsDocParsingMode: "type-info"` the parser skips most comments, so the file is parsed again with them. */
function skippedTagsOf(node: ts.Node): readonly ts.JSDocTag[] {
  const file = node.getSourceFile();
  const host = ts.isVariableDeclaration(node) ? node.parent : node;
  if (!/\/\*\*[^]*[\s*]@\w/.test(file.text.slice(host.pos, host.getStart()))) return [];
  const isElsewhere = ({ pos, end }: ts.Node): boolean => node.pos < pos || end < node.end;
  const isTwin = (each: ts.Node): each is ts.Node => each.kind === node.kind && each.pos === node.pos;
  return findAll(withJsDoc(file), isTwin, isElsewhere).flatMap((twin) => ts.getJSDocTags(twin));
}

const withJsDoc = cachedSyntax(({ fileName, text }: ts.SourceFile) =>
  ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true),
);
