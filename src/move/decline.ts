/** Why statements are not moved into an object. */
export const REASONS = {
  noHome: "the statements have no clear home; name the line, or pass --all",
  noName: "there is no good name for the method; give one with --name",
  onlyGetter: "the chain does not end in a command, so a move would only add a getter",
  leaves: "`return`, `break`, `continue` or `yield` leaves the statements",
  localWritten: "a local or field of the caller is written",
  usedLater: "a local is used later",
  evaluatedEarly: "an argument would be evaluated earlier or more often",
  awaited: "an `await` would let other tasks run at a new point",
  narrowing: "narrowing would be lost",
  notClass: "the receiver is an interface or a union",
  nullish: "the receiver is possibly nullish",
  plainData: "only fields are used, so the receiver may be plain data without methods",
  standIn: "a test double or other stand-in would lack the method",
  cycle: "the move would make a runtime import cycle",
  loadOrder: "modules would run in another order",
  noStatement: "the answer is not used by statements of its own",
  tooLong: "the statements are too long to be one decision",
  tooManyParameters: "the statements need too much from the caller",
  callerOnly: "the statements use something that only the caller can reach",
  unimportable: "a name or type cannot be imported into the class's file",
  generic: "the statements rely on type arguments that the class does not know",
  noSource: "the class's source is not part of this project",
  test: "the statements belong to a test",
  nameTaken: "the class already has a member of that name",
} as const;

export type Reason = keyof typeof REASONS;

export class Declined extends Error {
  constructor(readonly reason: Reason) {
    super(REASONS[reason]);
  }
}

/** Ends the planning of a move, from however deep. */
export function decline(reason: Reason): never {
  throw new Declined(reason);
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
