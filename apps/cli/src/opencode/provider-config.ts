import { type CliContext, GimbalError, type OpenCodeConfig } from "@opencode-gimbal/core";
import { editsOf } from "../edit/edits";
import { withProgress } from "../progress";
import { configLayers, enableProvider, fileFor, obstacle } from "./config-files";
import { findOpenCode } from "./find-opencode";
import { listModels } from "./inspect";

export function providerConfig(binary: string | undefined, context: CliContext): OpenCodeConfig {
  /** Starts from the config as it was before this provider was added. */
  const without = async (id: string) => {
    const { edits, save } = editsOf(await context.store(), `provider ${id}`);
    const added = edits.receipts.find(({ path }) => path.join("\n") === `provider\n${id}`);
    const earlier = added && edits.get(added.file, added.path);
    const [changed] = edits.undo(() => true);
    if (changed) {
      const message = `${changed.file}: provider.${id} has been edited since Gimbal added it, so it was left as it is.`;
      throw new GimbalError({ code: "provider-edited", message, fix: "Remove it there yourself." });
    }
    return { edits, save, added, earlier };
  };

  return {
    async addProvider({ id, baseUrl, models, block }, { dryRun }) {
      const { edits, save, earlier } = await without(id);
      const opencode = dryRun ? undefined : await findOpenCode(binary, context.env);
      const place = { ...context, line: opencode?.line };
      const file = fileFor("opencode", "provider", "global", place);
      if (edits.get(file, ["provider", id]) !== undefined) {
        const message = `${file} already has provider.${id}, which Gimbal did not add.`;
        throw new GimbalError({ code: "provider-exists", message, fix: "Choose another id, or remove that entry." });
      }
      const changed = JSON.stringify(earlier) !== JSON.stringify(block);
      if (!opencode) return { file, changed };

      edits.add(file, ["provider", id], block);
      enableProvider(edits, id, "global", place);
      const written = changed ? edits.write(context.env) : undefined;
      try {
        const offered = await withProgress(context, "Checking with OpenCode", () => listModels(opencode, context));
        const missing = models.find((name) => !offered.some((model) => model.id === `${id}/${name}`));
        const blocker = obstacle(configLayers(place), id, baseUrl);
        if (blocker || missing !== undefined) {
          throw new GimbalError({
            code: "provider-overridden",
            message: `Nothing was changed: ${blocker?.cause ?? `OpenCode does not offer ${id}/${missing}.`}`,
            fix: blocker?.fix ?? "A config that your organisation manages may forbid it.",
          });
        }
      } catch (error) {
        written?.revert();
        throw error;
      }
      if (changed) save();
      return { file, changed };
    },

    async removeProvider(id) {
      const { edits, save, added } = await without(id);
      if (!added) {
        const fix = "Check the id, or remove it from OpenCode's config yourself.";
        throw new GimbalError({ code: "provider-unknown", message: `Gimbal added no provider "${id}".`, fix });
      }
      edits.write(context.env);
      save();
      return { file: added.file };
    },
  };
}
