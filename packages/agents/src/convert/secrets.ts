import { isUtf8 } from "node:buffer";
import { mapStrings, variableName } from "../formats/servers";
import { type Conversion, type Loss, loss, type Server, type Source } from "../model";

const SECRET_NAME =
  /(key|token|secret|passw(or)?d|pass|pwd|credentials?|authorization|auth|cookie|signature|(^|[-_])(pat|sig))$/i;
const KNOWN_SHAPE = /\b(?:sk-|[sr]k_live_|gh[pousr]_|github_pat_|glpat-|xox[a-z]-|AKIA|AIza|eyJ|hf_|ntn_)[\w.-]{12,}/g;
/** Twenty or more characters that no person would choose. A commit or a digest comes after `@`, `#` or `sha256:`. */
const RANDOM =
  /(?<![\w@#+-]|sha256:|\{env:)(?=[\w+-]*?\d[a-z]+\d)(?=[\w+-]*?[a-z\d]{12}|[\da-f]{8}-[\da-f]{4}-)[\w+-]{20,}={0,2}/gi;
const MASK = /\[gimbal:redacted[^\]]*\]/g;

export type Scrub = (text: string) => string;

const isLiteral = (text: string) => text !== "" && !/\{(env|file):|^(true|false|\d{1,3})$/i.test(text);

/** Puts a reference in the place of each secret that is written out, so that no copy of it is made or shown. */
export function withoutSecrets(server: Server, scrub: Scrub = (text) => text): { server: Server; losses: Loss[] } {
  const variables = new Map<string, string>();
  const refer = (secret: string, label: string) => {
    let name = variableName(label);
    while (variables.has(name) && variables.get(name) !== secret) name += "_2";
    variables.set(name, secret);
    return `{env:${name}}`;
  };
  const hide = (secret: string, label: string) =>
    isLiteral(secret) ? refer(secret, `${server.name}_${label}`) : secret;
  const afterScheme = (text: string, label: string) => {
    const [, scheme = "", secret = ""] = /^((?:Bearer|Basic|Token) +)?(.*)$/is.exec(text) ?? [];
    const variable = /^\$(\w+)$/.exec(secret)?.[1];
    return scheme + (variable ? `{env:${variable}}` : hide(secret, label));
  };
  const inText = (text: string) => {
    const [, name = "", sign = "", value = ""] = /^([\w-]+)(=|: *)(?!\/\/)(.+)$/s.exec(text) ?? [];
    if (SECRET_NAME.test(name)) return name + sign + afterScheme(value, name);
    return text
      .replace(/(:\/\/[^:/@\s]*:)([^/\s]+)@/g, (_, before, secret) => `${before}${hide(secret, "password")}@`)
      .replace(/([?&;\s][\w-]{1,60})=([^&;\s]+)/g, (whole, key, secret) =>
        SECRET_NAME.test(key.slice(1)) ? `${key}=${hide(secret, key.slice(1))}` : whole,
      )
      .replace(/(https?:\/\/)([^:/@\s]+)@/g, (_, before, secret) => `${before}${hide(secret, "token")}@`)
      .replace(KNOWN_SHAPE, (secret) => hide(secret, "token"))
      .replace(RANDOM, (secret) => hide(secret, "token"));
  };
  const isKnown = (text: string) => scrub(text) !== text;
  /** The guard says only that a text holds a secret, so all of that text becomes the reference. */
  const unlessKnown = (text: string, key: string) => {
    const rest = `${key && `${key}=`}${text.replace(/\{(env|file):[^}]*\}/g, "")}`;
    return isKnown(rest) ? hide(text, key || "value") : text;
  };

  const args = server.args.map((word, index) => {
    const flag = /^--?([\w-]+)$/.exec(server.args[index - 1] ?? "")?.[1] ?? "";
    return SECRET_NAME.test(flag) && !flag.startsWith("no-") && !word.startsWith("-") ? hide(word, flag) : word;
  });
  const cleaned = mapStrings({ ...server, args }, (text, key) => {
    const isVariable = Object.hasOwn(server.env, key);
    const isSecret = () =>
      SECRET_NAME.test(key) || /secret|password/i.test(key) || inText(text) !== text || isKnown(`${key}=${text}`);
    // A variable keeps its own name, which is the only way that Codex can pass one on.
    if (isVariable && isLiteral(text) && isSecret()) return refer(text, key);
    return !isVariable && SECRET_NAME.test(key) ? afterScheme(text, key) : unlessKnown(inText(text), key);
  });
  const used = [...variables.keys()].filter((name) => JSON.stringify(cleaned).includes(`{env:${name}}`));
  const losses = used.map((name) =>
    loss("changed", "secret", `It was written out, and is now a reference. Set ${name}.`),
  );
  return { server: cleaned, losses };
}

/** For prompts, rules and a skill's files, where no reference can stand. */
export function maskSecrets({ outputs, losses }: Conversion, { definition }: Source, scrub?: Scrub): Conversion {
  if (!scrub || definition.kind === "mcp") return { outputs, losses };
  const found: Loss[] = [];
  const masked = outputs.map((output) => {
    const text = typeof output.content === "string" || isUtf8(output.content) ? String(output.content) : "";
    const scrubbed = scrub(text);
    if (scrubbed === text) return output;
    found.push(
      loss("changed", "secret", `What looks like one is masked in ${output.path}. Take it out of the source.`),
    );
    return { ...output, content: scrubbed.replace(MASK, "REDACTED") };
  });
  return { outputs: masked, losses: [...losses, ...found] };
}
