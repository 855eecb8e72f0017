import { loss, type Server } from "../model";
import type { Data, Fields } from "../text/fields";
import type { ServerCodec } from "./format";

const REFERENCE = /\{env:(\w+)\}/g;
export const variableName = (text: string) => text.replace(/\W+/g, "_").replace(/^_+/, "").toUpperCase();
export const unlessEmpty = <Value extends object>(value: Value) => (Object.keys(value).length > 0 ? value : undefined);

/** Applies `change` to every string that could hold a reference. `key` is the variable's or the header's name. */
export function mapStrings(server: Server, change: (text: string, key: string) => string): Server {
  const record = (values: Record<string, string>) =>
    Object.fromEntries(Object.entries(values).map(([key, text]) => [key, change(text, key)]));
  return {
    ...server,
    command: server.command && change(server.command, ""),
    args: server.args.map((text) => change(text, "")),
    env: record(server.env),
    url: server.url && change(server.url, ""),
    headers: record(server.headers),
  };
}

/** Reads a server in any JSON dialect. They differ in little more than the names of keys. */
export function readServer(fields: Fields, name: string): Server {
  const words = (key: string) => {
    const value = [fields.take(key) ?? []].flat();
    if (value.some((word) => typeof word === "object"))
      throw fields.fault(key, "is not a list of strings. Write each word in quotes.");
    return value.map(String);
  };
  const [command, ...firstArgs] = words("command");
  const server: Server = {
    kind: "mcp",
    name,
    command,
    args: [...firstArgs, ...words("args")],
    env: { ...fields.strings("env"), ...fields.strings("environment") },
    url: fields.text("url") ?? fields.text("serverUrl"),
    sse: (fields.text("type") ?? fields.text("transport")) === "sse" || undefined,
    headers: fields.strings("headers"),
    disabled: [fields.flag("disabled"), fields.flag("enabled") === false].includes(true) || undefined,
  };
  if (!server.command === !server.url) throw fields.fault(name, 'needs either "command" or "url". Give it one.');
  return mapStrings(server, (text) => readReferences(text, fields));
}

function readReferences(text: string, { losses }: Fields): string {
  const note = (detail: string) => losses.push(loss("changed", "references", detail));
  if (text.includes("{file:")) note("Only OpenCode reads a {file:…} reference.");
  return text.replace(
    /\$\{(env:|input:)?([\w.-]+)(:-[^}]*)?\}/g,
    (whole, kind?: string, name = "", fallback?: string) => {
      if (!kind && /^(workspaceFolder\w*|userHome|pathSeparator)$/.test(name)) {
        note(`Only Cursor and VS Code fill in ${whole}.`);
        return whole;
      }
      if (fallback) note(`The default of ${name} is left out. Set that variable.`);
      if (kind !== "input:") return `{env:${name}}`;
      note(`The prompt for ${name} became a variable. Set ${variableName(name)}.`);
      return `{env:${variableName(name)}}`;
    },
  );
}

interface Dialect {
  files: ServerCodec["files"];
  key: string;
  /** What stands before a variable's name. */
  opening: "${" | "${env:";
  /** It needs a `type`. */
  typed: boolean;
  canDisable?: boolean;
}

export function jsonServers({ files, key, opening, typed, canDisable }: Dialect): ServerCodec {
  return {
    files,
    keyIn: () => [key],
    read: readServer,
    write(server): Data | string {
      if (server.disabled && !canDisable) return "It is switched off, which this file cannot say.";
      const { command, args, env, url, sse, headers, disabled } = mapStrings(server, (text) =>
        text.replace(REFERENCE, (_, name) => `${opening}${name}}`),
      );
      const type = command ? "stdio" : sse ? "sse" : "http";
      return {
        type: typed ? type : undefined,
        command,
        args: unlessEmpty(args),
        env: unlessEmpty(env),
        url,
        headers: unlessEmpty(headers),
        disabled,
      };
    },
  };
}
