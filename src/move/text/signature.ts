import type { Project } from "../../analysis/compiler/project.js";
import { hasOperator, isAfterDot, lastNameOf, wrapped } from "../../analysis/compiler/syntax.js";
import { isInside } from "../../analysis/compiler/walk.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { applyEdits, type Edit, replace } from "../../edits/edit.js";
import { styleOf } from "../../edits/style.js";
import { ts } from "../../typescript.js";
import type { Captures } from "../captures.js";
import { decline } from "../decline.js";
import { typeParameterNamesOf } from "../host.js";
import { type Need, reachOf, type Use, useOf } from "../importable.js";
import { parameterTypeOf } from "../parameter-type.js";
import { findIn, type Passage } from "../passage.js";
import { parameterNameFor } from "./words.js";

export interface Signature {
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  /** What the caller writes between the brackets. */
  readonly argumentList: string;
  /** Turn the caller's names in the statements into the method's. */
  readonly renames: readonly Edit[];
  readonly needs: readonly Need[];
  /** Bindings that the host imports as types only, and now needs as values. */
  readonly promoted: ReadonlySet<ts.Node>;
}

/** How the method gets all that the statements captured: as `this`, as parameters, or by import. */
export function signatureFor(
  project: Project,
  passage: Passage,
  host: ts.ClassLikeDeclaration,
  captures: Captures,
): Signature {
  const typeParameterNames = typeParameterNamesOf(project, passage, host);
  const needs = new Map<string, Need>();
  const promoted = new Set<ts.Node>();
  const nameInHost = (use: Use): string => {
    const renamed = typeParameterNames.get(use.symbol);
    if (renamed !== undefined) return renamed;
    const { name, need, typeOnly } = reachOf(project, use, host, passage.first.getSourceFile());
    // The host's name for it may mean something else in the statements.
    if (name !== use.name && findIn(passage, ts.isIdentifier).some(({ text }) => text === name)) {
      decline("unimportable");
    }
    if (need && !needs.get(name)?.isValue) needs.set(name, need);
    if (typeOnly) promoted.add(typeOnly);
    return name;
  };
  let renames = [
    // `(shape as Circle)` and `order!` say nothing that `this` does not.
    ...captures.receivers.map((receiver) => rename(wrapped(receiver), "this")),
    ...captures.names.map((name) => rename(name, nameInHost(useOf(project, name)))),
  ];

  const replaced = [captures.receivers, ...captures.parameters.values()]
    .flat()
    .filter((each) => !ts.isIdentifier(each) || captures.lifted.has(each));
  const taken = new Set(
    findIn(passage, ts.isIdentifier)
      .filter((name) => !isAfterDot(name) && !replaced.some((each) => isInside(name, each)))
      .map(({ text }) => text),
  );
  for (const { text } of renames) taken.add(text);
  const parameters = [...captures.parameters].map(([symbol, references]) => {
    const [first = passage.asked] = references;
    const lifted = captures.lifted.get(first);
    const wanted = lifted?.name ?? (symbol === "caller" ? callerNameOf(first) : lastNameOf(first));
    const name =
      ts.isIdentifier(first) && !lifted && /\p{Ll}/u.test(first.text)
        ? first.text
        : parameterNameFor(wanted, (each) => taken.has(each));
    taken.add(name);
    renames.push(...references.map((reference) => rename(reference, name)));
    const { text, names } = parameterTypeOf(project, references, passage, !!lifted);
    const edits = names.map((each) => ({
      start: each.start,
      end: each.start + each.name.length,
      text: nameInHost({ ...each, isValue: false }),
    }));
    return {
      name,
      type: applyEdits(text, edits),
      argument: (ts.isParenthesizedExpression(first) && !hasOperator(first.expression, ts.SyntaxKind.CommaToken)
        ? first.expression
        : first
      ).getText(),
    };
  });
  if (passage.branch) {
    const name = parameterNameFor("action", (each) => taken.has(each));
    const { semicolon } = styleOf(host.getSourceFile());
    renames.push({ start: passage.branch.pos, end: passage.branch.end, text: ` ${name}()${semicolon}` });
    parameters.push({ name, type: "() => void", argument: functionOf(passage.branch) });
  }
  // A command that is only forwarded keeps the layout of its arguments, at the caller.
  const [{ node, values } = { node: undefined, values: [] }] = passage.actions;
  const isForwarded =
    passage.isPart && values.length === parameters.length && values.every((each) => captures.lifted.has(each));
  let argumentList = parameters.map((each) => each.argument).join(", ");
  if (isForwarded && node && ts.isCallExpression(node) && passage.moved.length === 1) {
    const [start, end] = [node.arguments.pos, node.end - 1];
    argumentList = node.getSourceFile().text.slice(start, end);
    renames = renames.filter((each) => each.start < start);
    renames.push({ start, end, text: parameters.map((each) => each.name).join(", ") });
  }
  return { parameters, argumentList, renames, needs: [...needs.values()], promoted };
}

function functionOf(branch: ts.Statement): string {
  const isCall = ts.isExpressionStatement(branch) && ts.isCallExpression(branch.expression);
  const text = branch.getSourceFile().text.slice(branch.pos, branch.end).trim();
  return `() => ${isCall ? text.replace(/;$/, "") : ts.isBlock(branch) ? text : `{ ${text} }`}`;
}

function callerNameOf(node: ts.Node): string {
  const owner = ts.findAncestor(node, ts.isClassLike);
  return owner?.name ? labelOfOwner(owner) : "caller";
}

function rename(node: ts.Node, name: string): Edit {
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.getText() !== name;
  return replace(node, isShorthand ? `${node.getText()}: ${name}` : name);
}
