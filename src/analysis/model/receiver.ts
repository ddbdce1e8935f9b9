import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { ancestorsOf, isInstanceOf } from "../compiler/heritage.js";
import {
  aliasOf,
  declarationsOf,
  headOf,
  isAmbient,
  isField,
  isMethod,
  isPublic,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
} from "../compiler/member.js";
import { isBuiltIn, isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { isThis, symbolBehind } from "../compiler/reference.js";
import {
  casesOf,
  constraintOf,
  instanceTypeOf,
  isAny,
  isCallable,
  membersOf,
  ownersOfType,
  presentTypeOf,
  typeAt,
} from "../compiler/types.js";
import { isToleratedContainer } from "./container.js";
import { isProtocol } from "./exemption.js";
import { isMarkedValue, isValue } from "./value.js";

export type Kind = "unknown" | "self" | "library" | "value" | "object" | "data";

const DATA_NAME = /(?:Props|Options|Config|Configuration|Params|Parameters)$/;
const CALLBACK_NAME = /^on\p{Lu}/u;
const LOOKED_THROUGH = new Set(["Readonly", "Pick"]);
const UNION_ORDER: Kind[] = ["unknown", "library", "data", "value", "object"];
const INTERSECTION_ORDER: Kind[] = ["unknown", "value", "object", "library"];

/** The kind of an expression, or of what a pattern takes apart. */
export function kindOf(project: Project, receiver: ts.Expression | ts.BindingPattern): Kind {
  const isExpression = ts.isExpression(receiver);
  const source = isExpression ? receiver : receiver.parent.initializer;
  if (source && isThis(project, source)) return "self";
  const kind = kindOfType(project, typeAt(project, receiver));
  if (kind !== "object") return kind;
  if (isOfEnclosingClass(project, receiver)) return "self";
  // Narrowing `Result<T>` to `Ok<T>` leaves it a value.
  const symbol = isExpression ? symbolBehind(project, receiver) : undefined;
  const declared = symbol && presentTypeOf(project, project.checker.getTypeOfSymbol(symbol));
  return declared && kindOfType(project, declared) === "value" ? "value" : kind;
}

export function isOfEnclosingClass(project: Project, receiver: ts.Node): boolean {
  const type = lookThrough(project, presentTypeOf(project, typeAt(project, receiver)));
  return !!ts.findAncestor(receiver, (node) => ts.isClassLike(node) && isInstanceOf(project, type, node));
}

export const kindOfType: (project: Project, type: ts.Type) => Kind = cached((project, type) => {
  const named = kindOfAlias(project, type) ?? (type.isUnion() && kindOfAlias(project, presentTypeOf(project, type)));
  if (named) return named;
  const cases = casesOf(project, type);
  if (cases.length === 1 && cases[0] && cases[0] !== type) {
    return kindOfAlias(project, cases[0]) ?? kindOfCase(project, cases[0]);
  }
  const kinds = cases.map((each) => kindOfCase(project, each));
  return (
    kindOfAlias(project, constraintOf(project, type)) ?? UNION_ORDER.find((kind) => kinds.includes(kind)) ?? "data"
  );
});

function kindOfAlias(project: Project, type: ts.Type): Kind | undefined {
  const alias = type.aliasSymbol?.declarations?.[0];
  if (!alias || isAny(type)) return undefined;
  return isMarkedValue(project, alias) ? "value" : DATA_NAME.test(nameOf(alias)) ? "data" : undefined;
}

function kindOfCase(project: Project, type: ts.Type): Kind {
  const parts = tsutils.intersectionConstituents(type);
  const kinds = parts.map((part): Kind => {
    if (isAny(part)) return "unknown";
    const [owner] = ownersOfType(lookThrough(project, part));
    return owner ? kindOfOwner(project, owner) : "data";
  });
  const kind = INTERSECTION_ORDER.find((each) => kinds.includes(each)) ?? "data";
  // Callbacks mixed with data are props, also when the two are written apart.
  const hasMethod = (part: ts.Type, index: number): boolean =>
    kinds[index] === "object" && part.getProperties().some((each) => !each.declarations?.every(ts.isPropertySignature));
  return kind === "object" && kinds.includes("data") && !parts.some(hasMethod) ? "data" : kind;
}

/**
 * The type that `Readonly<>`, `Pick<>` or `Omit<>` was applied to, or another mapping that keeps its methods, as Vue's
 * `reactive` does. Any other type is itself.
 */
export function lookThrough(project: Project, type: ts.Type): ts.Type {
  const mapping = type.getSymbol()?.declarations?.[0];
  if (!mapping || !ts.isMappedTypeNode(mapping)) return type;
  const alias = aliasOf(mapping);
  const isPlain = !!alias && LOOKED_THROUGH.has(alias.name.text) && isLibrary(project, alias);
  const argument = isPlain && isBuiltIn(project, type.aliasSymbol) ? type.aliasTypeArguments?.[0] : undefined;
  if (argument) return lookThrough(project, constraintOf(project, argument));
  // The argument may be gone, but the members still know where they came from.
  const isKeptMethod = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Optional) &&
    !!property.declarations?.some((each) => isMethod(each) && !isLibrary(project, each)) &&
    isCallable(project, project.checker.getTypeOfSymbol(property));
  const member = type.getProperties().find((each) => isPlain || isKeptMethod(each))?.declarations?.[0];
  const owner = member && ownerOf(member);
  return owner ? instanceTypeOf(project, owner) : type;
}

export const kindOfOwner = cached(
  (project, owner: Owner): Kind => exemptKindOf(project, owner) ?? (hasBehaviour(project, owner) ? "object" : "data"),
);

/** Whether a class is the project's to give behaviour to: an object, or data only because it has none yet. */
export function isOwnClass(project: Project, owner: Owner): boolean {
  return ts.isClassLike(owner) && exemptKindOf(project, owner) === undefined;
}

const exemptKindOf = cached((project, owner: Owner): Kind | undefined => {
  const merged = ownersOfType(instanceTypeOf(project, owner));
  if (merged.some((each) => isLibrary(project, each)) || describesPlatform(project, owner)) return "library";
  const ancestors = ancestorsOf(project, owner).map(({ type }) => type);
  // What an unresolved ancestor demands cannot be known.
  if (ancestors.some(isAny)) return "unknown";
  if (isValue(project, owner)) return "value";
  if (isToleratedContainer(project, owner)) return "library";
  const head = headOf(owner);
  const isError = ancestors.some((type) => type.getSymbol()?.name === "Error" && isBuiltIn(project, type.getSymbol()));
  return isError || ts.isTypeLiteralNode(head) || DATA_NAME.test(nameOf(head)) ? "data" : undefined;
});

/** `interface Decoder` beside `declare const Decoder`, or a `…Constructor`: the project's words for a class it did not write. */
function describesPlatform(project: Project, owner: Owner): boolean {
  const head = headOf(owner);
  const isDeclaredValue = (each: ts.Declaration): boolean => ts.isVariableDeclaration(each) && isAmbient(each);
  return (
    !ts.isClassLike(owner) &&
    (nameOf(head).endsWith("Constructor") || declarationsOf(project, head).some(isDeclaredValue))
  );
}

function hasBehaviour(project: Project, owner: Owner): boolean {
  const members = membersOf(project, owner).filter((member) => !isLibrary(project, member));
  const isFunctionProperty = (member: Member): boolean =>
    ts.isPropertySignature(member) && isCallable(project, typeAt(project, member));
  const hasData =
    ts.isIntersectionTypeNode(owner.parent) ||
    members.some((member) => (isField(member) || ts.isGetAccessor(member)) && !isFunctionProperty(member));
  const isBehaviour = (member: Member): boolean => {
    if (ts.isClassLike(owner)) return !isField(member) && isPublic(member);
    return ts.isMethodSignature(member) || ts.isMethodDeclaration(member) || (!hasData && isFunctionProperty(member));
  };
  return members.some(
    (member) => isBehaviour(member) && !(hasData && CALLBACK_NAME.test(nameOf(member))) && !isProtocol(project, member),
  );
}
