import { type CliModule, lazyCommands } from "@opencode-gimbal/core";

const RULES = [
  { flags: "--priority <number>", description: "lower goes first; 100 if not given" },
  { flags: "--folders <paths>", description: "the folders that it serves, separated by commas" },
  { flags: "--allow-models <patterns>", description: "the only models that it serves, separated by commas" },
  { flags: "--block-models <patterns>", description: "models that it never serves, separated by commas" },
];

const load = () => import("./commands");

const cli: CliModule = {
  commands: [
    {
      usage: "accounts",
      summary: "Keep several accounts for a provider",
      examples: ["gimbal accounts add anthropic work --folders ~/work"],
      run: async (input, context) => (await load()).list(input, context),
      subcommands: lazyCommands(load, [
        {
          usage: "add <provider> <name>",
          summary: "Save an API key, from a hidden prompt or standard input. The same name replaces the key",
          examples: ["pass show openai/own | gimbal accounts add openai own --priority 200"],
          options: [
            ...RULES,
            { flags: "--header <name>", description: "the header that carries the key, if not OpenCode's" },
            { flags: "--host <host>", description: "the only host that may receive the key" },
            { flags: "--force", description: "accept a provider's name that looks like a misspelling" },
          ],
        },
        {
          usage: "login [provider]",
          summary: "Log in to GitHub Copilot. The same user again updates that account",
          examples: ["gimbal accounts login --name work --enterprise acme.ghe.com --folders ~/work"],
          options: [
            { flags: "--name <name>", description: "what to call it; your GitHub name if not given" },
            { flags: "--enterprise <domain>", description: "the domain of GitHub Enterprise" },
            ...RULES,
          ],
        },
        { usage: "list [provider]", summary: "Show each account's health, use and cost" },
        { usage: "enable <provider> <name>", summary: "Use an account again, also one that is parked or in cooldown" },
        { usage: "disable <provider> <name>", summary: "Stop using an account, and keep it" },
        { usage: "remove <provider> <name>", summary: "Delete a saved account and its credential" },
        {
          usage: "test [provider] [name]",
          summary: "Ask the provider whether it accepts each credential, without calling a model",
        },
      ]),
    },
  ],
  doctor: async (context) => (await import("./commands/list")).doctor(context),
  status: async (context) => (await import("./commands/list")).status(context),
};

export default cli;
