import type { Hooks } from "@opencode-ai/plugin";
import type { ToolDefinition } from "@opencode-gimbal/core";
import { mapStrings } from "../runtime/guard";
import { TurnStopped } from "../runtime/pipeline";
import type { Runtime } from "../runtime/runtime";
import { HEADLESS } from "./client";
import { COMMAND_TEMPLATE, type Config } from "./config";

type Tool = NonNullable<Hooks["tool"]>[string];

/** A built-in tool fills `output`, and an MCP tool `content`. */
interface Result {
  output?: string;
  content?: { type: string; text?: string }[];
  metadata?: unknown;
}

/** The hooks around tool calls and slash commands. */
export function toolHooks(runtime: Runtime, config: Config): Hooks {
  const { conversations, contributions, guard, tools } = runtime;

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
      const work = await conversations.ofTool(sessionID, callID);
      const started = await tools.start(work, { sessionId: sessionID, id: callID, name: tool }, args);
      if ("refusal" in started) throw new TurnStopped(started.refusal);
      if (!started.changed) return;
      // OpenCode keeps using this very object.
      const input = { ...started.call.input };
      for (const key of Object.keys(args)) delete args[key];
      Object.assign(args, input);
    },

    async "tool.execute.after"({ tool, sessionID, callID }, output) {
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
    },

    async "command.execute.before"({ command, sessionID, arguments: text }, { parts }) {
      if (config.command?.[command]?.template !== COMMAND_TEMPLATE) return;
      const { show, send } = await contributions.runCommand(command, text, sessionID);
      if (show !== undefined) {
        if (HEADLESS) process.stderr.write(`${show}\n`);
        else runtime.tui.reply({ sessionId: sessionID, title: `/${command}`, text: show });
      }
      // Only a throw keeps OpenCode from calling the model.
      if (send === undefined) throw new TurnStopped(`/${command} needs no model.`);
      parts.splice(0, parts.length, { type: "text", text: send } as (typeof parts)[number]);
    },
  };
}
