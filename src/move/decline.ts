/** Why statements cannot be moved into an object with their behaviour kept. */
export const REASONS = {
  leaves: "`return`, `break`, `continue` or `yield` leaves the statements",
  localWritten: "a local or field of the caller is written",
  usedLater: "a local is used later",
  evaluatedEarly: "an argument would be evaluated earlier or more often",
  narrowing: "narrowing would be lost",
  notClass: "the receiver is an interface or a union",
  nullish: "the receiver is possibly nullish",
  twin: "a test double or other structural twin would lack the method",
  cycle: "the move would make a runtime import cycle",
  loadOrder: "a module with side effects would load earlier",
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

/** Ends the planning of a move, from however deep. `planMove` turns it into a result. */
export function decline(reason: Reason): never {
  throw new Declined(reason);
}
