import { type CliResult, isVirtual, printable } from "@opencode-gimbal/core";
import { deleteThroughLinks } from "../edit/text-file";
import { candidates, configLayers } from "../opencode/config-files";
import { ourPackages, pluginEntries } from "../opencode/plugin-entries";
import { hasFeature } from "../packages";
import { unlistPackages } from "./plan";
import { type Run, schemaFileOf, write } from "./run";
import { masked } from "./show-changes";

const ON_AUTO =
  'A conversation that was on Auto may say "Model unavailable" when you resume it. Pick another with /models, or add -m provider/model to "opencode run".';

/** `gimbal init --remove`. */
export async function takeOut(run: Run): Promise<CliResult> {
  const { context, edits, scope, settingsFile } = run;
  const listed = () =>
    candidates("opencode", scope, context).flatMap((file) => ourPackages(pluginEntries(edits.get(file, []), file)));
  const hadRouter = hasFeature(listed(), "router");
  unlistPackages(run);
  const isLast = listed().length === 0;
  const routes = hasFeature(listed(), "router");
  const notes = edits
    .undo(({ path }) => isLast || (!routes && path.at(-1) === "model"))
    .map(({ file, path }) => `${file}: ${path.join(".")} was left, since you have changed it.`);

  const selects = configLayers(context).findLast(({ file, value }) =>
    isVirtual(String(file ? edits.get(file, ["model"]) : value.model)),
  );
  if (selects && !routes) notes.push(`"model" in ${selects.name} is still one of Gimbal's. Set it to a real model.`);
  if (hadRouter && !routes) notes.push(ON_AUTO);

  const backup = await write(run);
  if (!run.dryRun && isLast && edits.get(settingsFile, ["$schema"]) === undefined)
    deleteThroughLinks(schemaFileOf(run));
  const outcome = run.dryRun ? "Nothing was written." : "Gimbal's store, with your costs, is kept.";
  return {
    data: { changes: masked(edits.changes), notes, backup },
    text: [...notes, outcome].map(printable).join("\n"),
  };
}
