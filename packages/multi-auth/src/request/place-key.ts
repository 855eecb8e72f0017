/** The headers that providers take a key in. Where a request has several, the earlier one is the provider's. */
const KEY_HEADERS = ["x-api-key", "api-key", "x-goog-api-key", "authorization"];
const KEY_PARAMETERS = ["key", "api_key", "api-key"];

export interface Outgoing {
  url: string;
  /** In lower case. */
  headers: Readonly<Record<string, string>>;
}

interface Key {
  token: string;
  /** Named by the user. */
  header?: string;
  /** The key that OpenCode has for this provider, where it can be read. */
  hostKey?: string;
}

/** Puts the key wherever OpenCode put its own. Returns the headers that change (null removes one), and the address. */
export function placeKey(
  { url, headers }: Outgoing,
  { token, header, hostKey }: Key,
): { url: string; headers: Record<string, string | null> } {
  const carrying = (key: string | undefined) =>
    key ? Object.keys(headers).filter((name) => split(headers[name]).key === key) : [];
  const usual = KEY_HEADERS.find((name) => name in headers);
  const byValue = carrying(hostKey);
  const found = byValue.length > 0 ? byValue : usual ? [usual, ...carrying(split(headers[usual]).key)] : [];

  const address = new URL(url);
  const parameters = KEY_PARAMETERS.filter((name) => {
    const value = address.searchParams.get(name);
    return value !== null && (value === hostKey || found.length === 0);
  });
  for (const name of parameters) {
    if (header) address.searchParams.delete(name);
    else address.searchParams.set(name, token);
  }

  const customary = "anthropic-version" in headers ? "x-api-key" : "authorization";
  const targets = header ? [header.toLowerCase()] : found.length + parameters.length > 0 ? found : [customary];
  const filled = (name: string) =>
    (split(headers[name]).scheme || (name === "authorization" && !headers[name] ? "Bearer " : "")) + token;
  return {
    url: parameters.length > 0 ? address.href : url,
    headers: Object.fromEntries([...found.map((name) => [name, null]), ...targets.map((name) => [name, filled(name)])]),
  };
}

function split(value = ""): { scheme: string; key: string } {
  if (/^bearer$/i.test(value)) return { scheme: `${value} `, key: "" };
  const scheme = /^[\w-]+ +/.exec(value)?.[0] ?? "";
  return { scheme, key: value.slice(scheme.length) };
}
