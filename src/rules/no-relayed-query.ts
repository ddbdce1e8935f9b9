import { answersIn } from "../analysis/destination.js";
import { labelsOf, tellingNodeOf } from "../analysis/label.js";
import { createRule, reportEach } from "../create-rule.js";

export default createRule<[], "relayed">({
  name: "no-relayed-query",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow asking an object only to pass the answer on" },
    schema: [],
    messages: {
      relayed:
        "`{{object}}` is asked `{{member}}` and the answer is passed on. Give `{{type}}` the one who needs it, and let it tell them.",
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
