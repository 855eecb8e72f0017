import { importCopilotAccounts } from "@opencode-gimbal/multi-auth/import";
import type { Importer } from "./source";

/** Tokens go to multi-auth's own store, never into `gimbal.jsonc`. */
export const copilotAccounts: Importer = async ({ scope, context }) => {
  if (scope === "project") return undefined;
  const { file, carried, notCarried } = await importCopilotAccounts(context, { dryRun: true });
  if (!file) return undefined;
  return {
    tool: `opencode-copilot-multi-auth${carried.length > 0 ? `, with the accounts ${carried.join(", ")}` : ""}`,
    into: "multi-auth",
    settings: {},
    left: notCarried.map((sentence) => sentence.replace(/\.$/, "")),
    async finish() {
      const saved = await importCopilotAccounts(context, { dryRun: false });
      return saved.notCarried.filter((sentence) => !notCarried.includes(sentence));
    },
  };
};
