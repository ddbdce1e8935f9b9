// What a rule knows about a report. The `report`, `move` and `fix` commands read it, and need not find it again.
import type { ts } from "../../typescript.js";
import { objectOf, type Site } from "../compiler/access.js";
import { type Member, type Owner, ownerOf } from "../compiler/member.js";
import type { Answer } from "../model/destination.js";

/** The refactorings that `report` can recommend. The names are public, as `leads[].kind` in its JSON. */
export type Refactoring =
  | "ask-then-tell"
  | "write-back"
  | "setter-run"
  | "borrowed-collection"
  | "lost-copy"
  | "type-switch"
  | "command-that-answers"
  | "self-query";

export interface Finding {
  /** Absent if this report alone is not worth a lead. */
  readonly refactoring?: Refactoring;
  /** The class that it is about. */
  readonly owner: Owner | undefined;
  readonly member?: Member;
  /** The value that the object handed out. */
  readonly answer?: Answer;
  readonly move?: MoveTarget;
  /** Whether the `fix` command should look at the member. */
  readonly isFixable?: boolean;
}

/** Where `move` starts to look for statements to move. */
export interface MoveTarget {
  /** The access on the object. */
  readonly site: Site;
  readonly receiver: ts.Expression;
  /** Whether the access gives a part or a collection of the object, which is then reached into. */
  readonly isPart?: boolean;
  /** The statement that ends a run of setters. */
  readonly last?: ts.Statement;
}

export function findingOfAnswer(answer: Answer, refactoring?: Refactoring): Finding {
  const { site, members, destination } = answer;
  const receiver = objectOf(site);
  const isPart = destination.kind === "chain" || destination.kind === "collection";
  const isMovable = destination.kind === "collection" ? destination.use === "mutated" : destination.kind !== "relayed";
  const move = receiver && isMovable ? { site, receiver, isPart } : undefined;
  return { refactoring, owner: ownerOf(members[0]), member: members[0], answer, move };
}

export function findingOfMember(member: Member, refactoring?: Refactoring): Finding {
  return { refactoring, owner: ownerOf(member), member };
}
