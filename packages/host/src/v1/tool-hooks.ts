import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Hooks } from "@opencode-ai/plugin";
import type { ToolDefinition } from "@opencode-gimbal/core";
import { findProgram } from "@opencode-gimbal/files";
import { mapStrings } from "../runtime/guard";
import type { Uses } from "../runtime/runtime";
import { prefixFor, prefixingShell } from "../runtime/shell-prefix";
import { COMMAND_TEMPLATE, type Config } from "./config";

type Tool = NonNullable<Hooks["tool"]>[string];

/** A built-in tool fills `output`, and an MCP tool `content`. */
interface Result {
  output?: string;
  content?: { type: string; text?: string }[];
  metadata?: unknown;
}

interface Dependencies
  extends Uses<"commands" | "contributions" | "faults" | "guard" | "pipeline" | "sessions" | "tools" | "tui"> {
  config: Config;
  directory: string;
  headless: boolean;
}

const NEEDS_RESTART =
  "Gimbal cannot fence this command. Ask the user to restart OpenCode, and to check that no other plugin sets its shell.";

/** The shell that OpenCode would choose for its tool. */
function shellOf({ shell = process.env.SHELL }: Config): string {
  const isUsable = shell !== undefined && !/(?:^|\/)(?:fish|nu)$/.test(shell);
  const chosen = isUsable ? (isAbsolute(shell) && existsSync(shell) ? shell : findProgram(shell)) : undefined;
  return chosen ?? (process.platform === "darwin" ? "/bin/zsh" : (findProgram("bash") ?? "/bin/sh"));
}

/** The hooks around tool calls and slash commands. A throw in them is how OpenCode 1 is told of a refusal. */
export function toolHooks(uses: Dependencies): Hooks {
  const { config, directory, headless, commands, contributions, faults, guard, sessions, tools, tui } = uses;

  // OpenCode reads the setting once, as it starts.
  const shell =
    uses.pipeline.has("shellPrefix") && process.platform !== "win32" ? prefixingShell(shellOf(config)) : undefined;
  if (shell) config.shell = shell;

  const offer = ({ name, description, input }: ToolDefinition): Tool => ({
    description,
    args: input.properties as unknown as Tool["args"],
    execute(_input, context) {
      const key = { sessionId: context.sessionID, id: (context as { callID?: string }).callID ?? "", name };
      return contributions.runTool(key, { signal: context.abort, progress: (title) => context.metadata({ title }) });
    },
  });

  return {
    tool: Object.fromEntries(contributions.tools.map((tool) => [tool.name, offer(tool)])),

    /** OpenCode would make every argument required. */
    async "tool.definition"({ toolID }, output) {
      const tool = contributions.tools.find(({ name }) => name === toolID);
      if (tool) Object.assign(output, { jsonSchema: { type: "object", ...tool.input } });
    },

    async "tool.execute.before"({ tool, sessionID, callID }, { args }) {
      const started = await faults.gate("checking a tool call", async () => {
        const key = { sessionId: sessionID, id: callID, name: tool };
        return tools.start(await sessions.ofTool(sessionID, callID), key, { input: args, directory });
      });
      if (started && "refusal" in started) throw new Error(started.refusal);
      if (!started?.changed) return;
      // OpenCode keeps using this very object.
      const input = { ...started.call.input };
      for (const key of Object.keys(args)) delete args[key];
      Object.assign(args, input);
    },

    async "shell.env"({ cwd, sessionID = "", callID = "" }, { env }) {
      const prefix = await prefixFor(tools.find({ sessionId: sessionID, id: callID }), uses.pipeline);
      if (prefix && (shell === undefined || config.shell !== shell)) throw new Error(NEEDS_RESTART);
      Object.assign(env, ...(await uses.pipeline.all("shellEnvironment", cwd)), prefix);
    },

    "tool.execute.after": ({ tool, sessionID, callID }, output) =>
      faults.gate("checking a tool's output", async () => {
        const call = tools.find({ sessionId: sessionID, id: callID, name: tool });
        const result: Result | undefined = output;
        if (!result) return;
        const redactor = await guard.redactor(call ? { kind: "tool", call } : { kind: "export" });
        if (redactor) Object.assign(result, mapStrings({ ...result }, redactor.text));
        if (!call) return;
        const text = result.output ?? result.content?.map((part) => part.text ?? "").join("\n") ?? "";
        const addition = await tools.succeed(call, text, result.metadata);
        if (addition === "") return;
        if (result.output === undefined) result.content?.push({ type: "text", text: addition });
        else result.output += addition;
      }),

    async "command.execute.before"({ command, sessionID, arguments: text }, { parts }) {
      if (config.command?.[command]?.template !== COMMAND_TEMPLATE) return;
      const { show, send, dialog } = await commands.run(command, text, sessionID);
      if (show !== undefined) {
        if (headless) process.stderr.write(`${show}\n`);
        else tui.reply({ sessionId: sessionID, title: `/${command}`, text: show, dialog });
      }
      // Only a throw keeps OpenCode from calling the model.
      if (send === undefined) throw new Error(`/${command} needs no model.`);
      parts.splice(0, parts.length, { type: "text", text: send } as (typeof parts)[number]);
    },
  };
}
