import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { withBaseClasses } from "../compiler/heritage.js";
import {
  annotationOf,
  headOf,
  implementationOf,
  isField,
  isMethod,
  isReadonly,
  isStatic,
  type Member,
  nameOf,
  type Owner,
  tagOf,
} from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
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
import { givesReceiver } from "./command.js";
import { returnsOnlyFresh } from "./factory.js";

/** Tagged `@valueObject`, or named like a value. */
export function isMarkedValue(project: Project, declaration: ts.Declaration): boolean {
  return project.settings.isValueName(nameOf(declaration)) || tagOf(declaration, "valueObject") !== undefined;
}

export function isValue(project: Project, owner: Owner): boolean {
  return (
    withBaseClasses(project, owner).some((each) => isMarkedValue(project, headOf(each))) ||
    isCaseOfValue(project, owner) ||
    (ts.isClassLike(owner) && behavesAsValue(project, owner))
  );
}

/** `Ok` and `Err`, beside `type Result = Ok | Err`. */
function isCaseOfValue(project: Project, owner: Owner): boolean {
  return valueCasesIn(project, owner.getSourceFile()).has(nameOf(headOf(owner)));
}

const valueCasesIn = cached((project, file: ts.SourceFile): Set<string> => {
  const aliases = file.statements.filter(ts.isTypeAliasDeclaration).filter((alias) => isMarkedValue(project, alias));
  const unions = aliases.map(({ type }) => (ts.isUnionTypeNode(type) ? type.types.filter(ts.isTypeReferenceNode) : []));
  return new Set(unions.flatMap((cases) => (cases.length > 1 ? cases.map(({ typeName }) => typeName.getText()) : [])));
});

function behavesAsValue(project: Project, owner: Owner): boolean {
  if (
    owner.members.some(
      (member) => ts.isPropertyDeclaration(member) && isField(member) && !isStatic(member) && !isReadonly(member),
    )
  ) {
    return false;
  }
  const members = membersOf(project, owner);
  const fields = members.filter(isField);
  const methods = members.filter((member) => !isField(member));
  return (
    fields.length > 0 &&
    fields.every(isReadonly) &&
    methods.some((method) => nameOf(method) === "equals" || returnsNewInstance(project, method, owner)) &&
    !methods.some((method) => changesOwner(project, method))
  );
}

export function returnsNewInstance(project: Project, method: Member, owner: Owner): boolean {
  if (!isMethod(method)) return false;
  const isOwnClass = (type: ts.Type): boolean => isThisType(type) || ownersOfType(type).includes(owner);
  const annotation = annotationOf(method);
  if (annotation && (ts.isToken(annotation) || resultTypesOf(project, method).every(isPrimitive))) return false;
  const fn = implementationOf(project, method);
  // A `.d.ts` has no bodies, but a method that gives its own immutable class has no other way to be of use.
  if (!fn) {
    return (
      method.getSourceFile().isDeclarationFile &&
      resultTypesOf(project, method).every((type) => ownersOfType(type).includes(owner))
    );
  }
  const made = resultsOf(fn).filter(
    (result) => ts.isNewExpression(result) || ts.isCallExpression(result) || ts.isIdentifier(result),
  );
  return (
    returnsOnlyFresh(project, fn) &&
    made.some((result) => awaitedCasesOf(project, typeAt(project, result)).some(isOwnClass)) &&
    !givesReceiver(project, method)
  );
}
