import { basename } from "node:path";
import { readSmallFile } from "./learn/disk";
import { templateBeside } from "./learn/vault";
import { keyNames } from "./values/secrets-in-file";

export type Block =
  | { rule: "read" | "send" | "overwrite" | "settings"; path: string }
  | { rule: "placeholder"; placeholder: string }
  | { rule: "limit"; limit: string };

const MOST_KEYS_SHOWN = 100;
const DONE = { read: "read", send: "committed, packed or sent anywhere", overwrite: "replaced or removed" };

/** For the model: what was refused, and what to do instead. `show` shortens a path. */
export function refusalFor(block: Block, show: (path: string) => string): string {
  switch (block.rule) {
    case "placeholder":
      return `Gimbal refused this call: ${block.placeholder} stands for a secret that is hidden from you, and writing or using it would put that text in place of the real value. To change a file that holds it, make a small edit whose old and new text both leave the placeholder out. In a command or in code, read the value from its environment variable.`;
    case "limit":
      return `Gimbal refused this command: it ${block.limit}, so it cannot be checked for secret files. Split it into simpler commands.`;
    case "settings":
      return `Gimbal refused this call: ${show(block.path)} holds Gimbal's own settings or records, which only the user may change. Tell the user what change you need, and go on with the rest.`;
    default:
      return [
        `Gimbal refused this call: ${show(block.path)} holds secrets, so it cannot be ${DONE[block.rule]} by you.`,
        ...waysForward(block.path, show),
        "Programs that you run can still load it. If a value must be checked or changed, ask the user.",
      ].join(" ");
  }
}

function waysForward(path: string, show: (path: string) => string): string[] {
  const keys = keyNames(readSmallFile(path)?.text ?? "");
  const more = keys.length > MOST_KEYS_SHOWN ? `, and ${keys.length - MOST_KEYS_SHOWN} more` : "";
  const listed = keys.length > 0 ? [`Its keys are: ${keys.slice(0, MOST_KEYS_SHOWN).join(", ")}${more}.`] : [];
  if (!/\.env/i.test(basename(path))) return listed;
  const template = templateBeside(path);
  const quoted = `'${show(path).replaceAll("'", "'\\''")}'`;
  return [
    ...listed,
    ...(template ? [`You can read and edit its template, ${show(template)}.`] : []),
    `To add a key, append it: printf '\\nKEY=value\\n' >> ${quoted}.`,
  ];
}

/** For the person, in `gimbal why`. */
export function summaryOf(block: Block, show: (path: string) => string): string {
  if (block.rule === "placeholder") return `Kept ${block.placeholder} from being used as a value.`;
  if (block.rule === "limit") return `Refused a command that ${block.limit}.`;
  if (block.rule === "settings") return `Kept the agent from changing ${show(block.path)}, which controls Gimbal.`;
  return `Kept ${show(block.path)}, which holds secrets, from being ${DONE[block.rule]}.`;
}
