// The reasons for not making a move, as the user reads them.

/** Why statements cannot be moved, or are not moved unasked. */
const BLOCKERS = {
  noHome: "the statements have no clear home; name the line, or pass --all",
  noName: "no name is plainly right for the method; give one with --name",
  nameTaken: "the class already has a member of that name",
  onlyGetter: "the chain does not end in a command, so a move would only add a getter",
  noStatement: "the value is used inside a larger expression, so there is no statement to move",
  leaves: "`return`, `break`, `continue` or `yield` leaves the statements",
  localWritten: "a variable or field of the caller is written",
  usedLater: "a variable that the statements declare is used after them",
  declaresReceiver: "the statements declare the receiver; leave that line out",
  evaluatedEarly: "the call would read a value before the statements change it",
  awaited: "the call would have to be awaited where the code does not wait now",
  nullish: "the statements also run when the receiver is null or undefined",
  notClass: "the receiver is not one class, nor an interface with one implementation",
  noSource: "the class's source is not part of this project",
  callerOnly: "the statements use something that only the caller can reach",
  unimportable: "a name or type cannot be imported into the class's file",
  tooLong: "the statements are too long to move unasked; give their range",
  test: "the statements belong to a test",
  splitsDirective: "an `eslint-disable` or `eslint-enable` comment would leave its place",
  notEditable: "a file that would have to change is ignored, generated or a component",
  compileError: "the result would not type-check",
  skipped: "it was skipped",
} as const;

/** What cannot be ruled out. The user may check it and go on. */
const DOUBTS = {
  plainData: "the receiver may be plain data, which has no methods",
  untouched: "the call would use the receiver where the statements might not have",
  testDouble: "a test double may lack the method",
  evaluationOrder: "the receiver or an argument would be evaluated once, and earlier than it is now",
  loadOrder: "modules may load in another order",
  disabledRules: "the caller's file disables rules that the class's file does not",
} as const;

export const REASONS = { ...BLOCKERS, ...DOUBTS };

export interface Objection {
  readonly reason: keyof typeof REASONS;
  /** The name or place to look at, as a sentence. */
  readonly detail?: string;
}

export interface Doubt extends Objection {
  readonly reason: keyof typeof DOUBTS;
  readonly detail: string;
}

export function isDoubt({ reason }: Objection): boolean {
  return reason in DOUBTS;
}

export function describeObjection({ reason, detail }: Objection): string {
  return detail ? `${REASONS[reason]}. ${detail}` : REASONS[reason];
}

export class Declined extends Error implements Objection {
  constructor(
    readonly reason: keyof typeof BLOCKERS,
    readonly detail?: string,
  ) {
    super(REASONS[reason]);
  }
}

/** Ends the planning of a move, from however deep. `culprit` is the code to blame. */
export function decline(reason: keyof typeof BLOCKERS, culprit?: string): never {
  throw new Declined(reason, culprit && `See \`${culprit}\`.`);
}

/** The step's result, or why it declined. */
export function attempt<T>(step: () => T): T | Declined {
  try {
    return step();
  } catch (error) {
    if (error instanceof Declined) return error;
    throw error;
  }
}
