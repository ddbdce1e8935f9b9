import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { isLogical } from "../compiler/condition.js";
import type { Owner } from "../compiler/member.js";
import { instanceTestsIn } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { isSameReference } from "../compiler/symbols.js";
import { siblingsOf, statementsOf, unwrap, wrapped } from "../compiler/syntax.js";
import { typeAt } from "../compiler/types.js";
import { isWestOwner } from "../model/exemption.js";
import { kindOfOwner } from "../model/receiver.js";

type Branch = ts.IfStatement | ts.ConditionalExpression | ts.CaseClause;

export interface TypeSwitch {
  /** The `instanceof` in the first branch. */
  readonly first: ts.BinaryExpression;
  readonly classes: readonly Owner[];
}

/** The runs of adjacent branches that test one expression against two or more of the project's objects. */
export function typeSwitchesIn(project: Project, file: ts.SourceFile): TypeSwitch[] {
  const testsByBranch = new Map<ts.Node | undefined, ts.BinaryExpression[]>();
  for (const test of instanceTestsIn(file)) {
    const branch = branchOf(test);
    if (branch) append(testsByBranch, branch, test);
  }
  const taken = new Set<ts.Node>();
  return [...testsByBranch].flatMap(([start, tests]) =>
    tests.flatMap((first) => {
      const run: ts.BinaryExpression[][] = [];
      for (let branch = taken.has(first) ? undefined : start; branch; branch = branchAfter(branch as Branch)) {
        const same = testsByBranch.get(branch)?.filter((test) => isSameReference(project, test.left, first.left)) ?? [];
        if (same.length === 0) break;
        same.forEach((test) => taken.add(test));
        run.push(same);
      }
      if (run.length < 2) return [];
      const onObjects = run.filter((same) => same.some((test) => objectTestedBy(project, test)));
      const classes = [...new Set(onObjects.flat().flatMap((test) => objectTestedBy(project, test) ?? []))];
      return onObjects.length > 1 && classes.length > 1 ? { first, classes } : [];
    }),
  );
}

/** `Circle` in `shape instanceof Circle`, if that is one of the project's classes with methods. */
function objectTestedBy(project: Project, test: ts.BinaryExpression): Owner | undefined {
  const owner = typeAt(project, test.right).getSymbol()?.declarations?.find(ts.isClassLike);
  return owner && kindOfOwner(project, owner) === "object" && !isWestOwner(owner) ? owner : undefined;
}

function branchOf(test: ts.Node): Branch | undefined {
  let whole = wrapped(test);
  while (isLogical(whole.parent)) whole = wrapped(whole.parent);
  const { parent } = whole;
  if (ts.isConditionalExpression(parent)) return parent.condition === whole ? parent : undefined;
  return ts.isIfStatement(parent) || ts.isCaseClause(parent) ? parent : undefined;
}

/** The next `else if`, case or `? :`, or the statement after an `if` that has no `else`. */
function branchAfter(branch: Branch): ts.Node | undefined {
  const after = (list: readonly ts.Node[], node: ts.Node): ts.Node | undefined => list[list.indexOf(node) + 1];
  if (ts.isConditionalExpression(branch)) return unwrap(branch.whenFalse);
  if (ts.isCaseClause(branch)) return after(branch.parent.clauses, branch);
  if (branch.elseStatement) return statementsOf(branch.elseStatement)[0];
  let top = branch;
  while (ts.isIfStatement(top.parent) && top.parent.elseStatement === top) top = top.parent;
  return after(siblingsOf(top), top);
}
