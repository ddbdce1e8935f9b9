import allowSelfQuery from "./allow-self-query.js";
import breakRulesSparingly from "./break-rules-sparingly.js";
import factoriesExempt from "./factories-exempt.js";
import noAnemicClass from "./no-anemic-class.js";
import noBorrowedCollection from "./no-borrowed-collection.js";
import noDiscardedResult from "./no-discarded-result.js";
import noGetterDecisions from "./no-getter-decisions.js";
import noRelayedQuery from "./no-relayed-query.js";
import noSetterRun from "./no-setter-run.js";
import noTrainWreck from "./no-train-wreck.js";
import noTypeSwitch from "./no-type-switch.js";
import noWestAssignmentOfCall from "./no-west-assignment-of-call.js";
import noWriteBack from "./no-write-back.js";
import publicMethodsReturnThis from "./public-methods-return-this.js";

export const rules = {
  "allow-self-query": allowSelfQuery,
  "break-rules-sparingly": breakRulesSparingly,
  "factories-exempt": factoriesExempt,
  "no-anemic-class": noAnemicClass,
  "no-borrowed-collection": noBorrowedCollection,
  "no-discarded-result": noDiscardedResult,
  "no-getter-decisions": noGetterDecisions,
  "no-relayed-query": noRelayedQuery,
  "no-setter-run": noSetterRun,
  "no-train-wreck": noTrainWreck,
  "no-type-switch": noTypeSwitch,
  "no-west-assignment-of-call": noWestAssignmentOfCall,
  "no-write-back": noWriteBack,
  "public-methods-return-this": publicMethodsReturnThis,
};

export type RuleName = keyof typeof rules;
