import { createHash } from "node:crypto";

/** Made-up text that looks generated, and is the same on every run. */
export function madeUp(seed: string, length = 32): string {
  const block = (index: number) => createHash("sha512").update(`${seed}${index}`).digest("base64");
  const blocks = Array.from({ length: Math.ceil(length / 60) }, (_, index) => block(index));
  return blocks.join("").replace(/[+/=]/g, "").slice(0, length);
}

export const armour = (label: string, lines: string[]) =>
  [`-----BEGIN ${label}-----`, ...lines, `-----END ${label}-----`].join("\n");

export const VALUES = {
  token: madeUp("token", 40),
  password: `${madeUp("password", 12)}"&/ ${madeUp("more", 12)}`,
  inUrl: madeUp("url", 18),
  nested: madeUp("nested"),
  wide: madeUp("wide"),
  retired: madeUp("retired"),
  keyLine: madeUp("key", 64),
  exported: madeUp("exported"),
  cloud: madeUp("cloud", 40),
  undeclared: madeUp("undeclared", 36),
};

export const DOTENV = `# Local settings
API_TOKEN=${VALUES.token}
PORT=3000
DEBUG=true
NODE_ENV=production
export SMTP_PASSWORD='${VALUES.password}'
DATABASE_URL=postgres://app:${VALUES.inUrl}@localhost:5432/app
SIGNING_KEY="${armour("PRIVATE KEY", [VALUES.keyLine, madeUp("last", 24)])}"
`;

const WINDOW = 12;

/** The values of which `text` holds any twelve letters in a row: plain, in base64 or in hex, however spaced. */
export function leaksIn(text: string, values: Record<string, string> = VALUES): string[] {
  const squeezed = text.replace(/\\[nr]|\\u0000|[\s\0]/g, "");
  const shows = (form: string, width: number) =>
    [...form.slice(width - 1)].some((_, index) => squeezed.includes(form.slice(index, index + width)));
  const inBase64 = (value: string) =>
    ["", "x", "xx"].some((pad) => shows(Buffer.from(pad + value).toString("base64"), WINDOW + 4));
  return Object.entries(values)
    .filter(
      ([, value]) => shows(value, WINDOW) || inBase64(value) || shows(Buffer.from(value).toString("hex"), WINDOW * 2),
    )
    .map(([name]) => name);
}
