// Finds outside code that takes an instance from one state to another, member by member:
//
//   loan.setState("out");
//   loan.dueOn = today + 14;
import { type Group, groupBy } from "../../collections.js";
import { ts, tsutils } from "../../typescript.js";
import { type Access, isAccess, keyOf, lastNameOf, methodAccessOf, objectOf } from "../compiler/access.js";
import { overridesOf } from "../compiler/heritage.js";
import type { Member, Owner } from "../compiler/member.js";
import { membersNamed, nodesIn } from "../compiler/nodes.js";
import { type Operation, operationsAt, operationsIn } from "../compiler/operations.js";
import type { Project } from "../compiler/project.js";
import { implementationOf } from "../compiler/signature.js";
import { membersAt } from "../compiler/site.js";
import { isSameReference, referentOf } from "../compiler/symbols.js";
import { enclosingFunction, isThisKeyword, siblingsOf, unwrap } from "../compiler/syntax.js";
import { readsIn, type Value, valuesOf } from "../compiler/values.js";
import { isInside } from "../compiler/walk.js";
import { fieldStoredBy } from "../model/accessor.js";
import { isBuilder, isFresh } from "../model/factory.js";
import { labelOfReceiver } from "../model/label.js";
import { ownerWrittenBy } from "./outside-write.js";

/** How many other statements may stand between two writes of one run. */
const LONGEST_GAP = 2;

interface Write extends Operation {
  readonly target: Access;
  readonly statement: ts.Statement;
}

export interface SetterRun {
  readonly owner: Owner;
  readonly writes: Group<Write>;
}

/** The runs that write two or more members of one instance of a project class. */
export function setterRunsIn(project: Project, file: ts.SourceFile): SetterRun[] {
  const statements = nodesIn<ts.ExpressionStatement>(file, ts.SyntaxKind.ExpressionStatement);
  const candidates = statements.flatMap((statement) => writeIn(statement) ?? []);
  const runs = groupBy(candidates, ({ statement }) => statement.parent).flatMap((block) => {
    const writes = block.length > 1 ? block.filter((write) => onlyStores(project, write)) : [];
    return groupBy(writes, ({ target }) => labelOfReceiver(target.expression)).flatMap(splitAtGaps);
  });
  return runs.flatMap((writes) => {
    const [{ target }] = writes;
    const members = new Set(writes.map((write) => bareNameOf(write.target)));
    const owner = members.size > 1 && ownerWrittenBy(project, target, { orInterface: true });
    const isOwn = (write: Write): boolean => !!ownerWrittenBy(project, write.target, { orInterface: true });
    if (!owner || isBuilder(project, owner)) return [];
    return writes.every(isOwn) && !onlyFillsIn(project, writes) ? { owner, writes } : [];
  });
}

/**
 * By syntax alone: an assignment or a `set…` call on something other than `this`. It has to be in a block, so that
 * the two branches of an `if` are never joined.
 */
function writeIn(statement: ts.ExpressionStatement): Write | undefined {
  const [operation] = operationsAt(unwrap(statement.expression));
  if (!operation || !tsutils.isBlockLike(statement.parent) || !isAccess(operation.target)) return undefined;
  const { kind, target, values } = operation;
  const isSetterCall = values.length === 1 && /^set\p{Lu}/u.test(lastNameOf(target));
  const isOutsideWrite = !!keyOf(target) && !isThisKeyword(target.expression) && (kind === "write" || isSetterCall);
  return isOutsideWrite ? { ...operation, target, statement } : undefined;
}

/** A `set…` method that does more than store its argument is a command already. */
function onlyStores(project: Project, { kind, target }: Write): boolean {
  const isPlain = (member: Member): boolean => {
    const implemented = [member, ...overridesOf(project, member)].filter((each) => implementationOf(project, each));
    return implemented.length > 0 && implemented.every((each) => fieldStoredBy(project, each) !== undefined);
  };
  if (kind === "write") return true;
  return membersNamed(project, lastNameOf(target)).some(isPlain) && membersAt(project, target).every(isPlain);
}

/** `state` for both `loan.state` and `loan.setState`. */
function bareNameOf(target: Access): string {
  return lastNameOf(target)
    .replace(/^set(?=\p{Lu})/u, "")
    .toLowerCase();
}

/** A run also ends where its variable is given another instance. */
function splitAtGaps(writes: readonly Write[]): Group<Write>[] {
  const runs: [Write, ...Write[]][] = [];
  for (const write of writes) {
    const run = runs.at(-1);
    const [siblings, previous] = [siblingsOf(write.statement), run?.at(-1) ?? write];
    const between = siblings.slice(siblings.indexOf(previous.statement) + 1, siblings.indexOf(write.statement));
    const replacesReceiver = (statement: ts.Statement): boolean =>
      operationsIn(statement).some(({ target }) => target.getText() === write.target.expression.getText());
    if (run && between.length <= LONGEST_GAP && !between.some(replacesReceiver)) run.push(write);
    else runs.push([write]);
  }
  return runs;
}

/** Whether the function has just made the instance, or what it is a part of, and is giving it its first values. */
function onlyFillsIn(project: Project, writes: Group<Write>): boolean {
  if (!isMadeHere(project, writes[0].target.expression)) return false;
  // Setters that drive a new instance into a state hold a rule, unless they only copy one record.
  const sources = writes.map(({ values: [value] }) => value && recordBehind(project, value));
  const copiesRecord = sources.every((source) => source && source === sources[0]);
  return writes.some(({ kind }) => kind === "write") || copiesRecord;
}

/** Whether the function has made the receiver, or the object that it is a part of, by `new` or a factory. */
function isMadeHere(project: Project, receiver: ts.Expression): boolean {
  const inner = unwrap(receiver);
  const isNew = (value: Value): boolean =>
    ts.isNewExpression(value) ||
    (ts.isCallExpression(value) &&
      (project.settings.isFactoryName(lastNameOf(value.expression)) || isFresh(project, value)));
  // `this.view = new View(); this.view.width = 1;`
  const isAssignedNew = ({ target, values, node }: Operation): boolean =>
    node.end <= receiver.pos && isSameReference(project, target, inner) && values.map(unwrap).some(isNew);
  const scope = enclosingFunction(inner) ?? inner.getSourceFile();
  if (isAccess(inner) && operationsIn(scope).some(isAssignedNew)) return true;
  // `const game = new Game(); const board = game.getBoard();`
  const isPartOfNew = (value: Value): boolean => {
    const site = methodAccessOf(value) ?? value;
    const whole = ts.isBindingElement(site) || isAccess(site) ? objectOf(site) : undefined;
    return !!whole && !isInside(receiver, whole) && isMadeHere(project, whole);
  };
  const earlier = valuesOf(project, inner).filter(({ pos }) => pos <= inner.pos);
  return earlier.some((value) => isNew(value) || isPartOfNew(value));
}

/** `row` for `row.state`, `row.getState()`, `Number(row.days)` and `row.reader ?? ""`. */
function recordBehind(project: Project, value: ts.Expression): ts.Symbol | undefined {
  const objects = readsIn(project, value).flatMap((site) => objectOf(site) ?? []);
  const variables = objects
    .map(unwrap)
    .flatMap((object) => (isAccess(object) ? [] : (referentOf(project, object) ?? [])));
  return variables.find(({ valueDeclaration }) => valueDeclaration && enclosingFunction(valueDeclaration));
}
