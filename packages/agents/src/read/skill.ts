import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { FileFault, readBytes, realPath, realPathWithin } from "@opencode-gimbal/files";
import { isHiddenByPolicy } from "../formats/codex-policy";
import { loss, type Skill } from "../model";
import { type Fields, present } from "../text/fields";
import { LARGEST_FILE_BYTES } from "../text/syntax";
import { filesBelow } from "./find";

const MOST_FILES = 1000;
const LONGEST_DESCRIPTION = 1024;

export function readSkill(fields: Fields, file: string, name: string): Skill {
  const description = fields.text("description");
  if (!description) throw fields.fault("description", "is missing. Say when the skill is to be used.");
  if (description.length > LONGEST_DESCRIPTION)
    fields.remark("description", "is over 1,024 characters, which some tools refuse. Shorten it.");
  const folder = realPath(dirname(file));
  const paths = filesBelow(folder).filter((path) => path !== basename(file));
  if (paths.length > MOST_FILES)
    throw new FileFault(`Its folder holds over ${MOST_FILES} files. Keep only the skill's own there.`);

  const files = paths.flatMap((path) => {
    // A cloned skill could link to a private file, which a copy would put into the repository.
    const real = realPathWithin(folder, path);
    const read = real ? readBytes(real, LARGEST_FILE_BYTES) : { cause: "links to a file outside the skill" };
    if ("bytes" in read)
      return [{ path, bytes: read.bytes, executable: (statSync(join(folder, path)).mode & 0o100) !== 0 }];
    fields.losses.push(loss("dropped", path, `It ${read.cause}.`));
    return [];
  });
  const shared = present(
    Object.fromEntries(["license", "compatibility", "metadata"].map((key) => [key, fields.take(key)])),
  );
  const personOnly = fields.flag("disable-model-invocation") || isHiddenByPolicy(files) || undefined;
  return {
    personOnly,
    kind: "skill",
    name: fields.text("name") ?? name,
    description,
    prompt: fields.body,
    shared,
    files,
  };
}
