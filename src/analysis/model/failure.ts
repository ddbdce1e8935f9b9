// A method that returns `Result<void>` is a command. Its result only stands in for throwing an error.
import { ts } from "../../typescript.js";
import { lastNameOf } from "../compiler/access.js";
import type { Member } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { resultsOf } from "../compiler/results.js";
import { implementationOf } from "../compiler/signature.js";
import { declaredResultOf, isPromise, typeArgumentsOf, typeAt } from "../compiler/types.js";
import { throughConsts } from "../compiler/values.js";

const SUCCESS = /^(?:ok|right|success|succeed(?:ed)?|okAsync)$/i;

/** A method that can only ever succeed has no use for its `Result`, and does not count. */
export function returnsOnlyFailure(project: Project, member: Member): boolean {
  const declared = declaredResultOf(project, member);
  const type = isPromise(project, declared) ? typeArgumentsOf(project, declared)[0] : declared;
  if (!type || !isEmptyResult(project, type)) return false;
  const fn = implementationOf(project, member);
  return !fn || !resultsOf(fn).every((result) => isSuccess(throughConsts(project, result)));
}

/** `Result<void>`, `Either<Error, void>` or `Either<Error, Result<void>>`. */
function isEmptyResult(project: Project, type: ts.Type): boolean {
  const [name, typeArguments] = genericOf(project, type);
  if (!/^(?:Result|Either)/.test(name) && !project.settings.isValueName(name)) return false;
  const success = typeArguments[name.startsWith("Either") ? 1 : 0];
  if (!success || success === type) return false;
  const isEmpty = (success.flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null)) !== 0;
  return isEmpty || (name.startsWith("Either") && isEmptyResult(project, success));
}

/** The checker knows `type Saved = Result<void>` only as `Saved`. */
function genericOf(project: Project, type: ts.Type): [name: string, typeArguments: readonly ts.Type[]] {
  const meant = type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type;
  if (meant && ts.isTypeReferenceNode(meant) && !type.aliasTypeArguments) {
    return [meant.typeName.getText(), meant.typeArguments?.map((each) => typeAt(project, each)) ?? []];
  }
  const { name = "" } = type.aliasSymbol ?? type.getSymbol() ?? {};
  return [name, type.aliasTypeArguments ?? typeArgumentsOf(project, type)];
}

/** `Result.ok()`, `new Ok()` or `{ ok: true }`. */
function isSuccess(result: ts.Expression): boolean {
  if (ts.isCallExpression(result) || ts.isNewExpression(result)) return SUCCESS.test(lastNameOf(result.expression));
  const saysSo = (each: ts.Node): boolean =>
    /^(?:(?:is)?(?:ok|success): true|\w+: ["'](?:ok|success|right)["'])/i.test(each.getText());
  return ts.isObjectLiteralExpression(result) && result.properties.some(saysSo);
}
