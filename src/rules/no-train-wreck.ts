import { wrecksIn } from "../analysis/findings/train-wreck.js";
import { labelsOf, tellingNodeOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";

export default createRule<[], "trainWreck">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow reaching through one object to another" },
    schema: [],
    messages: {
      trainWreck:
        "`{{object}}` is asked `{{member}}` only to reach `{{next}}`. Tell `{{type}}` what you want, and let it talk to its own parts.",
    },
  },
  create(context) {
    return reportEach(context, wrecksIn, (project, answer) => ({
      node: tellingNodeOf(answer),
      messageId: "trainWreck",
      data: { ...labelsOf(project, answer), next: labelsOf(project, answer.destination.next).member },
    }));
  },
});
