import { isOwner, nameNodeOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import type { Returns } from "../analysis/findings/declaration.js";
import {
  exemptsNothing,
  hasReason,
  type TaggedOwner,
  taggedOwnersIn,
  type WestTag,
  westTagsIn,
} from "../analysis/findings/west-tag.js";
import { labelOfMember, labelOfOwner, underlinedOwner } from "../analysis/model/label.js";
import { removeTag } from "../edits/tags.js";
import { createRule, optionsSchema, reportEach } from "../eslint/create-rule.js";
import type { ts } from "../typescript.js";

type Options = [{ max: number; returns: Returns }];
type MessageId = "noReason" | "exemptsNothing" | "tooMany" | "removeTag";

export default createRule<Options, MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Require every `@west` tag to have a reason, be needed and be rare" },
    hasSuggestions: true,
    schema: optionsSchema({
      max: {
        type: "integer",
        minimum: 0,
        description: "How many members of one class or interface may be tagged.",
      },
      returns: {
        type: "string",
        enum: ["void-or-this", "this", "void"],
        description: "What a command may return without a tag; as in `public-methods-return-this`.",
      },
    }),
    defaultOptions: [{ max: 3, returns: "void-or-this" }],
    messages: {
      noReason: "`{{name}}` is tagged `@west` with no reason. Say after the tag why it has to return a value.",
      exemptsNothing: "`{{name}}` is tagged `@west`, but breaks no rule without it. Remove the tag.",
      tooMany:
        "`{{name}}` has {{count}} members tagged `@west`, and {{max}} are allowed. Move their callers' work into it, or tag it `@valueObject` if it is a value.",
      removeTag: "Remove the tag and its reason.",
    },
  },
  create(context) {
    const [{ max, returns }] = context.options;
    const find = (project: Project, file: ts.SourceFile): (WestTag | TaggedOwner)[] => [
      ...westTagsIn(project, file),
      ...taggedOwnersIn(project, file).filter(({ count }) => count > max),
    ];
    return reportEach(context, find, (project, found) => {
      const { subject } = found;
      const node = isOwner(subject) ? underlinedOwner(subject) : nameNodeOf(subject);
      const data = { name: isOwner(subject) ? labelOfOwner(subject) : labelOfMember(subject) };
      if ("count" in found) return { node, messageId: "tooMany", data: { ...data, count: found.count, max } };
      if (exemptsNothing(project, found, returns)) {
        const suggest = [{ messageId: "removeTag", edits: [removeTag(found.tag)] }] as const;
        return { node, messageId: "exemptsNothing", data, suggest };
      }
      return hasReason(found) ? undefined : { node, messageId: "noReason", data };
    });
  },
});
