import type { CliModule } from "@opencode-gimbal/core";

const status = () => import("./commands/status");

const cli: CliModule = {
  commands: [
    {
      usage: "handoff",
      summary: "Connect a chat, so that you can approve, answer and steer from your phone",
      examples: ["gimbal handoff setup telegram"],
      subcommands: [
        {
          usage: "setup [service]",
          summary: "Set up telegram, slack, lark, feishu or ntfy, and pair your chat with a one-time code",
          examples: [
            "gimbal handoff setup",
            "gimbal handoff setup telegram --always",
            "gimbal handoff setup ntfy --api-url https://ntfy.example.com --topic work",
            "gimbal handoff setup --import",
          ],
          options: [
            { flags: "--api-url <url>", description: "the service's address, if not the usual one" },
            { flags: "--chat <id>", description: "with --owner, in place of pairing" },
            { flags: "--owner <ids>", description: "with --chat, the owners' ids, separated by commas" },
            {
              flags: "--topic <name>",
              description: "ntfy's topic, in place of a random one, or with --chat a Telegram topic's id",
            },
            { flags: "--always", description: "alert for every conversation, not only after /handoff" },
            {
              flags: "--import [file]",
              description: "take the Lark app from ~/.handoff/config.json, or from this file",
            },
          ],
          run: async (input, context) => (await import("./commands/setup")).setup(input, context),
        },
        {
          usage: "test",
          summary: "Send a message to each chat, and wait for a tap on its button",
          examples: ["gimbal handoff test", "gimbal handoff test --wait 0"],
          options: [
            { flags: "--wait <seconds>", description: "how long to wait for the tap; 0 only sends", default: "60" },
          ],
          run: async ({ options }, context) => (await import("./commands/test-chats")).testChats(options.wait, context),
        },
        {
          usage: "status",
          summary: "Show each chat, who listens to it, and what last went wrong. It contacts no service",
          examples: ["gimbal handoff status"],
          run: async (_input, context) => (await status()).showStatus(context),
        },
      ],
    },
  ],
  status: async (context) => (await status()).report(context),
  doctor: async (context) => (await status()).check(context),
};

export default cli;
