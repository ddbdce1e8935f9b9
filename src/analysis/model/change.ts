// Tells whether a method changes the object that it belongs to.
import { ts } from "../../typescript.js";
import { isAccess, keyOf, lastNameOf, type Site } from "../compiler/access.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { isPublic } from "../compiler/modifiers.js";
import { isLogging, objectChangedBy, type Operation, operationsAt, operationsIn } from "../compiler/operations.js";
import { cached, type Project, recursive } from "../compiler/project.js";
import { type Implementation, implementationOf } from "../compiler/signature.js";
import { membersAt } from "../compiler/site.js";
import { calleesOf } from "../compiler/symbols.js";
import { isThisKeyword, unwrap } from "../compiler/syntax.js";
import { casesOf, ownersOfType, typeAt } from "../compiler/types.js";
import { pathFromThis } from "../compiler/values.js";
import { type FieldWrite, onlyFillsCache } from "./cache-filling.js";

/** The accesses from `this` to the object, if it is `this` or a part of it. */
function pathToPart(project: Project, object: ts.Expression): Site[] | undefined {
  const path = pathFromThis(project, object);
  const [field, next] = path ?? [];
  return field && next && isCollaborator(project, field) ? undefined : path;
}

/** Whether the field holds an object that was handed in. `this.shop.ledger` is then a sibling, and no part. */
function isCollaborator(project: Project, field: Site): boolean {
  const isMadeHere = (member: Member): boolean => !!(member as Partial<ts.PropertyDeclaration>).initializer;
  const isInstance = casesOf(project, typeAt(project, field)).flatMap(ownersOfType).some(ts.isClassLike);
  return isInstance && !membersAt(project, field).some(isMadeHere);
}

/** The field of `this` that the operation itself changes. It is the empty string if the name is unknown. */
export function fieldChangedBy(project: Project, operation: Operation): string | undefined {
  const { kind, target, values } = operation;
  // `this.pattern.lastIndex = 0` only prepares the search that follows.
  if (!isAccess(target) || lastNameOf(target) === "lastIndex") return undefined;
  // The path comes first, since it rules out most calls without the checker.
  const isObjectAssign = lastNameOf(target.expression) === "Object";
  const path = pathToPart(project, isObjectAssign ? (values[0] ?? target) : target.expression);
  if (!path || !objectChangedBy(project, operation)) return undefined;
  const field = path[0] ?? (kind === "write" ? target : undefined);
  return (field && keyOf(field)?.text) ?? "";
}

/** Whether the node itself changes a field of `this`. */
export function isFieldChange(project: Project, node: ts.Node): boolean {
  return operationsAt(node).some((operation) => fieldChangedBy(project, operation) !== undefined);
}

/** The methods, of the owner or of its parts, that the operation calls. */
export function ownCalleesOf(project: Project, operation: Operation): Member[] {
  const { node, target } = operation;
  if (!ts.isCallExpression(node) || !isAccess(target) || isLogging(operation)) return [];
  return pathToPart(project, target.expression) ? calleesOf(project, node) : [];
}

const writesAndCallsOf = cached((project, fn: Implementation) => {
  const writes: FieldWrite[] = [];
  const calls: Operation[] = [];
  for (const operation of operationsIn(fn.body)) {
    const field = fieldChangedBy(project, operation);
    if (field !== undefined) writes.push({ ...operation, field, fn });
    else if (operation.kind === "call") calls.push(operation);
  }
  return { writes, calls };
});

/** The body of `helper` in `this.helper()`, if that is private or protected. */
function helperOf(project: Project, { target }: Operation): Implementation | undefined {
  const [member] = isAccess(target) && isThisKeyword(target.expression) ? membersAt(project, target) : [];
  return member && !isPublic(member) ? implementationOf(project, member) : undefined;
}

/** `changes` is whether the method's own writes change its object. `calls` are those that may change it too. */
const effectsOf = cached((project, member: Member): { changes: boolean; calls: Operation[] } => {
  const fn = ownerOf(member) && implementationOf(project, member);
  if (!fn) return { changes: false, calls: [] };
  const own = writesAndCallsOf(project, fn);
  // A cache may be filled by the method and its helpers between them.
  const helpers = new Set(own.calls.flatMap((call) => helperOf(project, call) ?? []));
  const all = [...helpers.add(fn)].map((each) => writesAndCallsOf(project, each));
  const allWrites = all.flatMap(({ writes }) => writes);
  if (onlyFillsCache(project, fn, allWrites)) {
    const isHelperCall = (call: Operation): boolean => own.calls.includes(call) && !!helperOf(project, call);
    return { changes: false, calls: all.flatMap(({ calls }) => calls).filter((call) => !isHelperCall(call)) };
  }
  return { changes: own.writes.length > 0 && !onlyFillsCache(project, fn, own.writes), calls: own.calls };
});

/** Whether the method writes a field of its object, itself or through methods that it calls. */
export const changesOwner: (project: Project, member: Member) => boolean = recursive(
  { onCycle: false },
  (project, member) => {
    const { changes, calls } = effectsOf(project, member);
    return changes || calls.some((call) => ownCalleesOf(project, call).some((callee) => changesOwner(project, callee)));
  },
);

/** Whether the expression itself is a write or a call that changes the owner. */
export function isChange(project: Project, expression: ts.Expression): boolean {
  const callees = operationsAt(unwrap(expression)).flatMap((operation) => ownCalleesOf(project, operation));
  return isFieldChange(project, unwrap(expression)) || callees.some((callee) => changesOwner(project, callee));
}
