import { wrecksIn } from "../analysis/findings/wreck.js";
import { labelsOf, tellingNodeOf } from "../analysis/label.js";
import { createRule, reportEach } from "../create-rule.js";

export default createRule<[], "trainWreck">({
  name: "no-train-wreck",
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
