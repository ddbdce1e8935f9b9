// Small questions about types.
import { ts, tsutils } from "../../typescript.js";
import { isBuiltIn, isLibrary } from "./library.js";
import { isOwner, type Member, type Owner } from "./member.js";
import { cached, type Project } from "./project.js";
import { signatureOf } from "./signature.js";

const { TypeFlags } = ts;

const VOID_LIKE = TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Never;
const NULLISH = TypeFlags.Void | TypeFlags.Undefined | TypeFlags.Null;
const OBJECT_LIKE = TypeFlags.Object | TypeFlags.NonPrimitive | TypeFlags.InstantiableNonPrimitive | TypeFlags.Unknown;
const CONTAINER = /^(?:(?:Readonly|Weak)?(?:Map|Set)|\w*Array|\w*(?:Iterable|Iterator|Generator)|Date|Promise|RegExp)$/;

export const typeAt = cached(({ checker }, node: ts.Node): ts.Type => checker.getTypeAtLocation(node));

/** `any`, which is also what the checker makes of an error or an unresolved import. */
export function isAny(type: ts.Type): boolean {
  return (type.flags & TypeFlags.Any) !== 0;
}

/** `void`, `undefined` or `never`. `null` is a value that a caller can test. */
export function isVoidLike(type: ts.Type): boolean {
  return (type.flags & VOID_LIKE) !== 0;
}

export function isNullishType(type: ts.Type): boolean {
  return (type.flags & NULLISH) !== 0;
}

/** The type `this`, which the checker models as a type parameter of the class. */
export function isThisType(type: ts.Type): boolean {
  const isTypeParameter = (type.flags & TypeFlags.TypeParameter) !== 0;
  return isTypeParameter && ((type.getSymbol()?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
}

/** A type parameter's constraint, and any other type itself. */
export function constraintOf({ checker }: Project, type: ts.Type): ts.Type {
  const mayHaveOne = type.flags & (TypeFlags.Instantiable | TypeFlags.UnionOrIntersection);
  return (mayHaveOne && checker.getBaseConstraintOfType(type)) || type;
}

/** The type without `null` and `undefined`. */
export function nonNullableTypeOf({ checker }: Project, type: ts.Type): ts.Type {
  return type.isUnion() || type.flags & TypeFlags.Instantiable ? checker.getNonNullableType(type) : type;
}

/** The members of a union, without `null` and `undefined`. A type parameter counts as its constraint. */
export function casesOf(project: Project, type: ts.Type): ts.Type[] {
  return tsutils.unionConstituents(constraintOf(project, type)).filter((each) => !isNullishType(each));
}

/** The same, with intersections taken apart too. */
export function partsOf(project: Project, type: ts.Type): ts.Type[] {
  return casesOf(project, type).flatMap((each) => tsutils.intersectionConstituents(each));
}

export function isPrimitive(type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.some(isPrimitive);
  return !(type.flags & OBJECT_LIKE);
}

/** A built-in that only carries other values, such as an array, a `Map`, a `Promise` or a `Date`. */
export function isContainer(project: Project, type: ts.Type): boolean {
  return project.checker.isTupleType(type) || namesContainer(project, type.getSymbol());
}

export function namesContainer(project: Project, symbol: ts.Symbol | undefined): boolean {
  return isBuiltIn(project, symbol) && CONTAINER.test(symbol.name);
}

export function isCallable(project: Project, type: ts.Type): boolean {
  const isFunction = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.name === "Function" && isBuiltIn(project, symbol);
  return casesOf(project, type).some((each) => each.getCallSignatures().length > 0 || isFunction(each.getSymbol()));
}

export function typeArgumentsOf({ checker }: Project, type: ts.Type): readonly ts.Type[] {
  return tsutils.isTypeReference(type) ? checker.getTypeArguments(type) : [];
}

/** The class, interface or type literal that `type` is an instance of. A class's static side has none. */
export function ownersOfType(type: ts.Type): Owner[] {
  const symbol = type.getSymbol();
  if (!symbol || !tsutils.isObjectType(type)) return [];
  const isInstance = (type.objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference)) !== 0;
  return isInstance || symbol.flags & ts.SymbolFlags.TypeLiteral ? (symbol.declarations?.filter(isOwner) ?? []) : [];
}

export function instanceTypeOf(project: Project, owner: Owner): ts.Type {
  const type = typeAt(project, owner);
  if (!ts.isClassExpression(owner)) return type;
  // The static side of a mixin is an intersection with its base.
  const symbol = tsutils
    .intersectionConstituents(type)
    .map((part) => part.getSymbol())
    .find((each) => each?.valueDeclaration === owner);
  return symbol ? project.checker.getDeclaredTypeOfSymbol(symbol) : type;
}

/** A built-in promise, or a library's thenable. The project's own, such as a query builder, is an ordinary object. */
export function isPromise(project: Project, type: ts.Type): boolean {
  // By name for a built-in, since looking up a member resolves them all, and an element has hundreds.
  const symbol = type.getSymbol();
  if (isBuiltIn(project, symbol)) return /^Promise(?:Like)?$/.test(symbol.name);
  const then = tsutils.isObjectType(type) ? type.getProperty("then") : undefined;
  return then?.declarations?.some((each) => isLibrary(project, each)) ?? false;
}

/** The members of a union, each awaited. */
export function awaitedCasesOf(project: Project, type: ts.Type): ts.Type[] {
  return tsutils.unionConstituents(type).flatMap((each) => {
    if (!isPromise(project, each)) return each;
    // The checker would turn `Promise<T>` into `Awaited<T>`, and look through a thenable `this`.
    const promised = isBuiltIn(project, each.getSymbol()) ? typeArgumentsOf(project, each)[0] : undefined;
    return tsutils.unionConstituents(promised ?? project.checker.getAwaitedType(each) ?? each);
  });
}

/** A method's return type or a field's type, as declared. */
export function declaredResultOf(project: Project, member: Member): ts.Type {
  const declaration = signatureOf(member);
  const signature = declaration && project.checker.getSignatureFromDeclaration(declaration);
  return signature ? signature.getReturnType() : typeAt(project, member);
}

/** What a member may give, awaited. */
export const resultTypesOf = cached((project, member: Member): ts.Type[] =>
  awaitedCasesOf(project, declaredResultOf(project, member)),
);

/** The instance members of an owner, inherited ones too. */
export const membersOf = cached((project, owner: Owner): Member[] =>
  instanceTypeOf(project, owner)
    .getProperties()
    .flatMap((property) => property.declarations ?? []),
);

/** Whether the node calls a function that narrows its argument, such as `assert(cart)`. */
export function isAssertion(project: Project, node: ts.Node): boolean {
  const signatures = ts.isCallExpression(node) ? typeAt(project, node.expression).getCallSignatures() : [];
  return signatures.some((signature) => project.checker.getTypePredicateOfSignature(signature));
}
