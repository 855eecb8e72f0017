import { existsSync } from "node:fs";
import { join } from "node:path";
import { userConfigFiles } from "@opencode-gimbal/files";
import { attempt } from "../attempt";
import type { ConvertOptions } from "../convert/convert";
import { FORMATS } from "../formats";
import { readPermissions } from "../permissions/read";
import { OPENCODE } from "../permissions/vocabulary";
import { Fields, present } from "../text/fields";
import { loadText, parseFile } from "../text/syntax";

/** A file that cannot be read is reported when something is to be written to it. */
const dataOf = (file: string) => attempt(file, [], () => parseFile(file, loadText(file)).data) ?? {};

/** What a conversion has to know about the project that it is for. */
export function surroundingsOf(root: string, env: NodeJS.ProcessEnv): Pick<ConvertOptions, "ambient" | "serversAt"> {
  const files = [...userConfigFiles(env), ...FORMATS.opencode.mcp.files.map((path) => join(root, path))];
  const ambient = files.flatMap((file) => {
    const { permission, permissions, tools } = dataOf(file);
    const fields = new Fields({ data: present({ permission, permissions, tools }), body: "" });
    return attempt(file, [], () => readPermissions(fields, OPENCODE)) ?? [];
  });
  return {
    ambient,
    serversAt(mcp) {
      const path = mcp.files.find((each) => existsSync(join(root, each))) ?? mcp.files[0];
      return { path, key: mcp.keyIn(dataOf(join(root, path))) };
    },
  };
}
