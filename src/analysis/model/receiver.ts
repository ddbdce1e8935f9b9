// Classifies what stands before the dot. The rules apply only to an `object`.
import { ts, tsutils } from "../../typescript.js";
import { ancestorsOf, isInstanceOf } from "../compiler/heritage.js";
import { isBuiltIn, isLibrary } from "../compiler/library.js";
import { aliasOf, declarationsOf, headOf, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { ambientModuleAround, isAmbient, isPublic } from "../compiler/modifiers.js";
import { cached, type Project } from "../compiler/project.js";
import { isField, isMethod } from "../compiler/signature.js";
import { symbolBehind } from "../compiler/symbols.js";
import {
  casesOf,
  constraintOf,
  instanceTypeOf,
  isAny,
  isCallable,
  membersOf,
  nonNullableTypeOf,
  ownersOfType,
  typeAt,
} from "../compiler/types.js";
import { isThis } from "../compiler/values.js";
import { isToleratedContainer } from "./container.js";
import { isProtocol, isWestOwner } from "./exemption.js";
import { isMarkedValue, isValue } from "./value.js";

export type ReceiverKind =
  | "unknown" // `any`, or a class with a base that cannot be resolved.
  | "self" // `this`, or another instance of the enclosing class.
  | "library" // Declared outside the project.
  | "value" // Tagged or named as a value, or immutable with `equals` or methods that copy it.
  | "object" // A class or interface of the project that has methods.
  | "data"; // Everything else: records, primitives and classes with only fields.

const DATA_NAME = /(?:Props|Options|Config|Configuration|Params|Parameters)$/;
const CALLBACK_NAME = /^on\p{Lu}/u;
const LOOKED_THROUGH = new Set(["Readonly", "Pick"]);
/** A union or an intersection has the first of these kinds that one of its parts has. */
const UNION_ORDER: ReceiverKind[] = ["unknown", "library", "data", "value", "object"];
const INTERSECTION_ORDER: ReceiverKind[] = ["unknown", "value", "object", "library"];

/** The kind of an expression, or of what a pattern takes apart. */
export function kindOf(project: Project, receiver: ts.Expression | ts.BindingPattern): ReceiverKind {
  const isExpression = ts.isExpression(receiver);
  const source = isExpression ? receiver : receiver.parent.initializer;
  if (source && isThis(project, source)) return "self";
  const kind = kindOfType(project, typeAt(project, receiver));
  if (kind !== "object") return kind;
  if (isOfEnclosingClass(project, receiver)) return "self";
  // Narrowing `Result<T>` to `Ok<T>` leaves it a value.
  const symbol = isExpression ? symbolBehind(project, receiver) : undefined;
  const declared = symbol && nonNullableTypeOf(project, project.checker.getTypeOfSymbol(symbol));
  return declared && kindOfType(project, declared) === "value" ? "value" : kind;
}

/** `other` in `equals(other: Money)`. A class may look into other instances of itself. */
export function isOfEnclosingClass(project: Project, receiver: ts.Node): boolean {
  const type = lookThrough(project, nonNullableTypeOf(project, typeAt(project, receiver)));
  return !!ts.findAncestor(receiver, (node) => ts.isClassLike(node) && isInstanceOf(project, type, node));
}

export const kindOfType: (project: Project, type: ts.Type) => ReceiverKind = cached((project, type) => {
  const named =
    kindOfAlias(project, type) ?? (type.isUnion() && kindOfAlias(project, nonNullableTypeOf(project, type)));
  if (named) return named;
  const cases = casesOf(project, type);
  const [only] = cases.length === 1 ? cases : [];
  if (only) return kindOfAlias(project, only) ?? kindOfCase(project, only);
  const kinds = cases.map((each) => kindOfCase(project, each));
  const first = UNION_ORDER.find((kind) => kinds.includes(kind));
  return kindOfAlias(project, constraintOf(project, type)) ?? first ?? "data";
});

/** A type alias can decide the kind by its name or tag: `type ButtonProps`, or `type Result<T>`. */
function kindOfAlias(project: Project, type: ts.Type): ReceiverKind | undefined {
  const alias = type.aliasSymbol?.declarations?.[0];
  if (!alias || isAny(type)) return undefined;
  return isMarkedValue(project, alias) ? "value" : DATA_NAME.test(nameOf(alias)) ? "data" : undefined;
}

/** The kind of one member of a union. */
function kindOfCase(project: Project, type: ts.Type): ReceiverKind {
  const parts = tsutils.intersectionConstituents(type);
  const kinds = parts.map((part): ReceiverKind => {
    if (isAny(part)) return "unknown";
    const [owner] = ownersOfType(lookThrough(project, part));
    return owner ? kindOfOwner(project, owner) : "data";
  });
  const kind = INTERSECTION_ORDER.find((each) => kinds.includes(each)) ?? "data";
  // `{ title: string } & { onClose: () => void }` is a component's props, and so data.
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
  // An alias hides the type argument, but the mapped members keep their declarations.
  const isKeptMethod = (property: ts.Symbol): boolean =>
    !(property.flags & ts.SymbolFlags.Optional) &&
    !!property.declarations?.some((each) => isMethod(each) && !isLibrary(project, each)) &&
    isCallable(project, project.checker.getTypeOfSymbol(property));
  const member = type.getProperties().find((each) => isPlain || isKeptMethod(each))?.declarations?.[0];
  const owner = member && ownerOf(member);
  return owner ? instanceTypeOf(project, owner) : type;
}

export const kindOfOwner = cached(
  (project, owner: Owner): ReceiverKind =>
    exemptKindOf(project, owner) ?? (hasBehaviour(project, owner) ? "object" : "data"),
);

/** Whether the project could add a method to the class: it is no library, value, error or bag of options. */
export function isOwnClass(project: Project, owner: Owner): boolean {
  return ts.isClassLike(owner) && exemptKindOf(project, owner) === undefined;
}

/** The same for an interface. */
export function isOwnType(project: Project, owner: Owner): boolean {
  return exemptKindOf(project, owner) === undefined && !isWestOwner(owner);
}

/** The kind of a type that is no `object` even if it has methods, and otherwise `undefined`. */
const exemptKindOf = cached((project, owner: Owner): ReceiverKind | undefined => {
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

/**
 * Whether the type describes code that is not the project's: `interface Decoder` beside `declare const Decoder`, a
 * `…Constructor`, or what a file of typings has in `declare module "vscode"`.
 */
function describesPlatform(project: Project, owner: Owner): boolean {
  const head = headOf(owner);
  const isDeclaredValue = (each: ts.Declaration): boolean => ts.isVariableDeclaration(each) && isAmbient(each);
  if (ambientModuleAround(owner) && !ts.isExternalModule(owner.getSourceFile())) return true;
  if (ts.isClassLike(owner)) return false;
  return nameOf(head).endsWith("Constructor") || declarationsOf(project, head).some(isDeclaredValue);
}

/**
 * Whether the type has a public method. Beside data, a function-valued property or an `onClose()` is only a callback.
 */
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
