import { isWestOwner } from "../analysis/exemption.js";
import { isAnemic } from "../analysis/findings/anemia.js";
import { labelOfOwner, tellingNodeOfOwner } from "../analysis/label.js";
import { ownersIn } from "../analysis/outline.js";
import { createRule, reportEach } from "../create-rule.js";

export default createRule<[], "anemic">({
  name: "no-anemic-class",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow classes that have getters and setters but no behaviour" },
    schema: [],
    messages: {
      anemic:
        "`{{type}}` has only getters and setters. Move the code that uses them into it, or make it a plain record.",
    },
  },
  create(context) {
    return reportEach(
      context,
      (_, file) => ownersIn(file),
      (project, owner) =>
        !isWestOwner(owner) && isAnemic(project, owner)
          ? { node: tellingNodeOfOwner(owner), messageId: "anemic", data: { type: labelOfOwner(owner) } }
          : undefined,
    );
  },
});
