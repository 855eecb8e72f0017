import { type Label, namesNoSecret } from "../values/key-names";
import { type Offer, offerValue } from "./candidates";
import { MARGIN } from "./layout";

const IS_SECRET = /kind\\?"?: ?\\?["']?Secret\b/;
const LINE = new RegExp(String.raw`^(${MARGIN}([ \t]*)(- +)?(?:"?([\w.-]{1,200})"?: *)?)(\S.*)?`, "gm");
const INLINE_MEMBER = /(?<=(?:data|stringData)\\?"?: ?\{[^{}]{0,4000})([\w.-]{1,200})\\?"?: ?/g;

interface Mapping {
  indent: number;
  key?: string;
  isSecret?: boolean;
}

/** A file that a `Secret` holds has ordinary settings too. */
const labelOf = (name = "secret", isOwnKey = false): Label => ({
  name,
  kind: isOwnKey && !namesNoSecret(name) ? "password" : "key",
});

/** Every value of a Kubernetes `Secret`, whatever its key is called. `kubectl` prints `data` before `kind`. */
export function offerKubernetesSecrets(text: string, offer: Offer): void {
  if (!text.includes("Secret") || !IS_SECRET.test(text)) return;
  const open: Mapping[] = [];
  const values: [holder: Mapping, at: number, label: Label][] = [];
  for (const { 0: line, 1: head = "", 2: spaces = "", 3: dash = "", 4: key, 5: rest, index } of text.matchAll(LINE)) {
    if (!key && (!rest || rest.startsWith("#"))) continue;
    const indent = rest === "---" ? -1 : spaces.length + dash.length;
    while ((open.at(-1)?.indent ?? -2) >= indent + (dash ? 0 : 1)) open.pop();
    const holder = open.find((outer) => outer.indent < indent && /^(?:data|stringData)$/.test(outer.key ?? ""));
    const mapping = (open.at(-1)?.indent === indent && open.pop()) || { indent };
    open.push(Object.assign(mapping, { key, isSecret: mapping.isSecret || IS_SECRET.test(line) }));
    if (holder && !key?.endsWith(".crt"))
      values.push([holder, index + head.length, labelOf(key, open.at(-2) === holder)]);
    for (const member of /ata\\?"?: ?\{./.test(line) ? line.matchAll(INLINE_MEMBER) : [])
      values.push([mapping, index + member.index + member[0].length, labelOf(member[1], true)]);
  }
  for (const [holder, at, label] of values) if (holder.isSecret) offerValue(text, at, offer, label);
}
