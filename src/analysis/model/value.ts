// A value object, such as `Money`, is there to be asked. No rule reports its queries.
import { ts } from "../../typescript.js";
import { withBaseClasses } from "../compiler/heritage.js";
import { tagOf } from "../compiler/jsdoc.js";
import { headOf, type Member, nameOf, type Owner } from "../compiler/member.js";
import { isReadonly, isStatic } from "../compiler/modifiers.js";
import { cached, type Project } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
import { annotationOf, implementationOf, isField, isMethod } from "../compiler/signature.js";
import {
  awaitedCasesOf,
  isPrimitive,
  isThisType,
  membersOf,
  ownersOfType,
  resultTypesOf,
  typeAt,
} from "../compiler/types.js";
import { changesOwner } from "./change.js";
import { returnsItsReceiver } from "./command.js";
import { returnsOnlyFresh } from "./factory.js";

/** Tagged `@valueObject`, or named like a value. */
export function isMarkedValue(project: Project, declaration: ts.Declaration): boolean {
  return project.settings.isValueName(nameOf(declaration)) || tagOf(declaration, "valueObject") !== undefined;
}

export function isValue(project: Project, owner: Owner): boolean {
  if (withBaseClasses(project, owner).some((each) => isMarkedValue(project, headOf(each)))) return true;
  const isCaseOfValue = valueCasesIn(project, owner.getSourceFile()).has(nameOf(headOf(owner)));
  return isCaseOfValue || (ts.isClassLike(owner) && behavesAsValue(project, owner));
}

/** `Ok` and `Err`, in a file that has `type Result = Ok | Err`. */
const valueCasesIn = cached((project, file: ts.SourceFile): Set<string> => {
  const aliases = file.statements.filter(ts.isTypeAliasDeclaration).filter((alias) => isMarkedValue(project, alias));
  const unions = aliases.map(({ type }) => (ts.isUnionTypeNode(type) ? type.types.filter(ts.isTypeReferenceNode) : []));
  return new Set(unions.flatMap((cases) => (cases.length > 1 ? cases.map(({ typeName }) => typeName.getText()) : [])));
});

/** All its fields are `readonly`, nothing changes it, and it has `equals` or a method that returns a new instance. */
function behavesAsValue(project: Project, owner: Owner): boolean {
  const isMutable = (each: Member): boolean => isField(each) && !isStatic(each) && !isReadonly(each);
  // The class's own fields rule out most classes before the checker has to list the inherited ones.
  if ([...owner.members].filter(ts.isPropertyDeclaration).some(isMutable)) return false;
  const members = membersOf(project, owner);
  if (!members.some(isField) || members.some(isMutable)) return false;
  const methods = members.filter((member) => !isField(member));
  const isTypical = (method: Member): boolean =>
    nameOf(method) === "equals" || returnsNewInstance(project, method, owner);
  return methods.some(isTypical) && !methods.some((method) => changesOwner(project, method));
}

/** `plus(other) { return new Money(…); }` in the class `Money`. */
export function returnsNewInstance(project: Project, method: Member, owner: Owner): boolean {
  if (!isMethod(method)) return false;
  const isOwnClass = (type: ts.Type): boolean => isThisType(type) || ownersOfType(type).includes(owner);
  const annotation = annotationOf(method);
  if (annotation && (ts.isToken(annotation) || resultTypesOf(project, method).every(isPrimitive))) return false;
  const fn = implementationOf(project, method);
  // A `.d.ts` has no bodies. There, a method that returns its own class is assumed to return a new instance.
  const returnsOwnClass = (): boolean =>
    resultTypesOf(project, method).every((type) => ownersOfType(type).includes(owner));
  if (!fn) return method.getSourceFile().isDeclarationFile && returnsOwnClass();
  const made = resultsOf(fn).filter(
    (each) => ts.isNewExpression(each) || ts.isCallExpression(each) || ts.isIdentifier(each),
  );
  const isInstance = (result: ts.Node): boolean => awaitedCasesOf(project, typeAt(project, result)).some(isOwnClass);
  return returnsOnlyFresh(project, fn) && made.some(isInstance) && !returnsItsReceiver(project, method);
}
