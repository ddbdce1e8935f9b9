import { answersIn } from "../analysis/model/destination.js";
import { labelsOf, tellingNodeOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";

export default createRule<[], "relayed">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow asking an object only to pass the answer on" },
    schema: [],
    messages: {
      relayed:
        "`{{object}}` is asked `{{member}}` and the answer is passed on. Pass `{{type}}` whatever needs the value, and let it hand the value over.",
    },
  },
  create(context) {
    return reportEach(
      context,
      (project, file) => answersIn(project, file, "relayed"),
      (project, answer) => ({ node: tellingNodeOf(answer), messageId: "relayed", data: labelsOf(project, answer) }),
    );
  },
});
