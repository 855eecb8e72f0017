import type { CommandDefinition, Host } from "@opencode-gimbal/core";
import { changeAndOffer } from "./cap-menu";
import { describeUse } from "./cap-messages";
import { currentCaps } from "./cap-service";
import type { CapSettings } from "./read-caps";

/** Lets the person go on without editing a file. A model cannot run a slash command. */
export function capCommand(host: Host, settings: CapSettings): CommandDefinition {
  return {
    name: "cap",
    description: "Show the budget caps, or set one until it resets: /cap dayUsd 40",
    async run({ text, session }) {
      if (text.trim()) {
        const { summary, offer } = await changeAndOffer(host, settings, text, session);
        return { show: summary, dialog: offer };
      }
      const readings = await currentCaps(host, settings, session);
      return {
        show:
          readings.map(describeUse).join("\n") ||
          "No cap applies here. Set one with /cap dayUsd 20, or under budget in gimbal.jsonc.",
      };
    },
  };
}
