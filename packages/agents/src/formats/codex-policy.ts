// Codex keeps "only when a person asks" in a file beside a skill.
import { Document, isMap, parseDocument } from "yaml";
import type { Skill } from "../model";

const FILE = "agents/openai.yaml";
const KEY = ["policy", "allow_implicit_invocation"];

const policyIn = (files: Skill["files"]) => parseDocument(String(files.find(({ path }) => path === FILE)?.bytes ?? ""));

export const isHiddenByPolicy = (files: Skill["files"]): boolean => policyIn(files).getIn(KEY) === false;

export function withHidingPolicy(files: Skill["files"]): Skill["files"] {
  if (isHiddenByPolicy(files)) return files;
  const written = policyIn(files);
  const policy = written.errors.length === 0 && isMap(written.contents) ? written : new Document({});
  if (!isMap(policy.get("policy"))) policy.delete("policy");
  policy.setIn(KEY, false);
  return [
    ...files.filter(({ path }) => path !== FILE),
    { path: FILE, bytes: Buffer.from(String(policy)), executable: false },
  ];
}
