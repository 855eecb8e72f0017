import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Setup } from "../request";
import { TOOL_SERVER } from "./tool-server";

/** The user's program, and where it runs. */
export interface Program {
  command: string;
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export interface Launch extends Program {
  args: string[];
  /** A folder for this process alone, to be deleted after it. */
  scratch: string;
}

/** Nothing private is among the arguments: the prompt and the tools go through standard input. */
export function launchOf(program: Program, { model, effort, maxTokens, contextTokens }: Setup): Launch {
  const args = [
    "--print",
    "--verbose",
    "--input-format=stream-json",
    "--output-format=stream-json",
    "--include-partial-messages",
    "--thinking-display=summarized",
    // No login, keychain, hook, settings file or CLAUDE.md is read, and no transcript is written.
    "--bare",
    "--setting-sources=",
    "--no-session-persistence",
    // OpenCode's tools are the only ones. It asks for permission itself.
    "--tools=",
    "--strict-mcp-config",
    "--disable-slash-commands",
    `--allowedTools=mcp__${TOOL_SERVER}__*`,
    // One request for each message, so that every step has passed the guard and the caps.
    "--max-turns=1",
    `--model=${model}`,
    ...(effort ? [`--effort=${effort}`] : []),
  ];
  // The program leaves a record of each process in its settings folder, and logs the errors of tools in its cache.
  const scratch = join(program.cwd, randomUUID());
  const env = {
    XDG_CACHE_HOME: scratch,
    ...program.env,
    CLAUDE_CONFIG_DIR: scratch,
    CLAUDE_CODE_MAX_OUTPUT_TOKENS: String(maxTokens),
    ...(contextTokens && { CLAUDE_CODE_MAX_CONTEXT_TOKENS: String(contextTokens) }),
  };
  return { ...program, args, env, scratch };
}
