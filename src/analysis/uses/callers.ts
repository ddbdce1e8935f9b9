// Finds code that may read what a method returns. The compiler cannot tell whether another result would upset it.
import { ts } from "../../typescript.js";
import { callOf, callTaking, isAccess, lastNameOf, receiverOf } from "../compiler/access.js";
import { isStatementLevel } from "../compiler/condition.js";
import { isLibrary } from "../compiler/library.js";
import { type Member, nameOf, ownerOf } from "../compiler/member.js";
import { placeOf } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { returnsPromise } from "../compiler/promise.js";
import { isFixedFunction, symbolBehind } from "../compiler/symbols.js";
import { hasOperator, isFallback } from "../compiler/syntax.js";
import { typeAt } from "../compiler/types.js";
import { isCastToOtherType } from "./doubles.js";
import { mayReach, type Reflection, reflectionsOfKind } from "./reflection.js";
import { keyArgumentsNamed, stringsWith } from "./strings.js";
import { mayBeInstanceOf, mayLibraryRead } from "./structural.js";
import { sitesNamed } from "./uses.js";

/** A `void` callback type does not promise that the result goes unread, but these functions of a library do. */
const IGNORES_RESULT =
  /^(?:forEach|set(?:Timeout|Interval|Immediate)|queueMicrotask|requestAnimationFrame|add(?:Event)?Listener|on|once)$/;

/**
 * Why the program may behave differently if the method returns something else. With `dropsValue`, it returns a real
 * value today, and so a caller that cannot be ruled out is likelier to depend on it.
 */
export function riskOfNewResult(project: Project, method: Member, dropsValue: boolean): string | undefined {
  const [owner, name] = [ownerOf(method), nameOf(method)];
  const reader = placeOf(project, readersOf(project, method));
  if (reader) return `Callers that use the result will need changing, such as the one at ${reader}.`;

  // Where a real value would be dropped, any string counts. Otherwise only one such as in `spyOn(cart, "add")` does.
  const key = placeOf(project, dropsValue ? stringsWith(project, name) : keyArgumentsNamed(project, name));
  if (key) return `\`${name}\` also appears in a string at ${key}, so it may be called dynamically.`;

  const reflections = [
    ...usedComputedCallsIn(project),
    ...reflectionsOfKind(project, "reflect"),
    ...(dropsValue && rebindsUnknownFunctions(project) ? reflectionsOfKind(project, "read") : []),
    // `Object.values(instance)` lists a field that holds a function, but no method.
    ...(ts.isMethodDeclaration(method) && owner ? [] : listingsIn(project)),
  ];
  const operands = reflections.filter((each) => mayReach(project, each, method, owner)).map(({ operand }) => operand);
  const dispatch = placeOf(project, operands);
  if (dispatch) return `The code at ${dispatch} may call it by a computed name, and use the result.`;

  return mayLibraryRead(project, method) ? "A library may call it, and use the result." : undefined;
}

/** The places that use the result of a method of this name, on a receiver that may be an instance of its class. */
function readersOf(project: Project, method: Member): ts.Node[] {
  const owner = ownerOf(method);
  const readers = resultUsesNamed(project, returnsPromise(project, method))(project, nameOf(method));
  return readers.filter(
    (site) =>
      !owner || mayBeInstanceOf(project, typeAt(project, receiverOf(site)), owner) || isCastToOtherType(project, owner),
  );
}

/** Many classes may have a method of one name, so its calls are looked at once. */
const resultUsesNamed = cached((_, isAsync: boolean) =>
  cached((project, name: string) => sitesNamed(project, name).filter((site) => isResultUsed(project, site, isAsync))),
);

/** False only for a call whose result is thrown away. For an `async` method, the result is what is awaited. */
function isResultUsed(project: Project, callee: ts.Node, isAsync = false): boolean {
  const call = callOf(callee);
  if (!call) return true;
  return !isThrownAway(project, isAsync && ts.isAwaitExpression(call.parent) ? call.parent : call);
}

function isThrownAway(project: Project, node: ts.Node): boolean {
  const { parent } = node;
  // `isOpen && door.close();` and `isOpen ? door.close() : door.open();`
  const isBranch =
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    ((isFallback(parent) || hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken)) && parent.right === node);
  if (isBranch || ts.isParenthesizedExpression(parent)) return isThrownAway(project, parent);
  // `doors.forEach((door) => door.close());`
  const taker = ts.isArrowFunction(parent) && callTaking(parent);
  if (!taker) return isStatementLevel(node);
  const declaration = IGNORES_RESULT.test(lastNameOf(taker.expression)) && symbolBehind(project, taker.expression);
  return !!declaration && !!declaration.declarations?.every((each) => isLibrary(project, each));
}

/** `const result = target[name]();` */
const usedComputedCallsIn = cached((project): Reflection[] =>
  reflectionsOfKind(project, "call").filter(({ operand }) => isResultUsed(project, operand.parent)),
);

const listingsIn = cached((project): Reflection[] =>
  reflectionsOfKind(project, "copy").filter(({ operand }) => !ts.isObjectLiteralElement(operand.parent)),
);

/**
 * Whether the project has `handler.call(target)`, where `handler` may be a method that was fetched by a computed name.
 */
const rebindsUnknownFunctions = cached((project): boolean =>
  ["call", "apply", "bind"]
    .flatMap((name) => sitesNamed(project, name).filter(isAccess))
    .some((site) => callOf(site) && !symbolBehind(project, site.expression)?.declarations?.some(isFixedFunction)),
);
