import { type CliModule, lazyCommands } from "@opencode-gimbal/core";

const cli: CliModule = {
  commands: [
    {
      usage: "providers",
      summary: "Add an OpenAI-compatible provider to OpenCode from a manifest",
      examples: [
        "gimbal providers apply acme.toml",
        "gimbal providers probe acme.toml",
        "gimbal providers remove acme",
      ],
      subcommands: lazyCommands(
        () => import("./commands"),
        [
          {
            usage: "apply <manifest>",
            summary: "Write the provider into OpenCode's global config, and check that OpenCode offers it",
            options: [
              { flags: "--dry-run", description: "show the entry, and write nothing" },
              { flags: "--opencode <path>", description: "the OpenCode executable, if not the one on PATH" },
            ],
          },
          {
            usage: "probe <manifest>",
            summary: "Check that the provider's default model can call a tool",
          },
          {
            usage: "remove <id-or-manifest>",
            summary: "Take out what apply added",
          },
        ],
      ),
    },
  ],
};

export default cli;
