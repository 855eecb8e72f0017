import type { Clue } from "../values/weigh";
import { anyOf } from "../values/wording";

/** Programs and calls that take a password in a fixed place, with no label. */
export const PLACES = anyOf(
  /(?:\s-[ua] ?|--user[ =])["']?[\w.@\\-]*[:,%]$|\b(?:sqlplus|expdp|impdp)\b.* \w+\/$|\bconvertto-securestring ["']?$/,
  /\b(?:mysql|mariadb|sshpass|login|mongo|redis-cli|sqlcmd|ldap[sma]|7z|(?:un)?(?:zip|rar)|signtool|schtasks|keychain|xfreerdp)[^|;]* [-/](?:[paw]|rp)[ :]?["']?$/,
  /\s-u ?\S+ (?:[^|;]* )?-p ?["']?$|\b(?:r[ow]community|snmp-server community) $|\bsecret .*literal[= ]["']?[\w.-]+=["']?$/,
  /(?:login|auth|basic|credentials?|authenticat\w+|_bind\w*) ?[=:]? ?[([](?:\s*(?:"[^"]*"|'[^']*'|[\w$.>-]+),){1,3}\s*["']$/,
  /(?:connect|connection|pdo|mysqli|sequelize|ftp)\((?:\s*(?:"[^"]*"|'[^']*'|[\w$.>-]+),){2,3}\s*["']$|\baccounts: \[\s*["']$/,
);
/** After a word that has to do with signing in, the value follows another argument, which may be a user's name. */
const AFTER_ACCOUNT = anyOf(
  /(?:log[io]n|sign|connect|client|user(?![a-z])|auth|hmac|crypt|wifi|sql|pdo|ftp|ldap|smtp|imap)\w*(?:[.(]| = )[^\n)]{0,160}["'\w}], ?b?["']$/,
  /(?:hmac|crypt|fernet|spec)\S{0,8}\(b?["']$|(?:sonar\.login|["']admin["']) ?[:=] ?["']?$/,
  /\b(?:admin|root|(?:auth|login|creds|btoa)\W{1,3}\w+):$|(?:admin|login:).{0,40} \/ $|^"\w+" "$|^user \w+ on .*>$/,
  /(?:(?:user|login(?: with)?|identify)(?: [\w@.-]+(?: and| using| SHA)?)?|\/user:\S+) ["']?$| key ["']?$|curl.* -u $|\bopenssl .* -k $|login\(["']$/,
  /pass(?:w(?:or)?d|phrase)(?!\])\W{1,3}(?:\d+\) |[\w.]+\(|--\w+ )?["'`]?$/,
);
const ARGUMENT = /(?:[(,] ?b?["']|[A-Za-z"'] ["']?| -[pP]|\w:)$/;
/** What has a prefix is an id, and what has several words in it a name. */
const ID_OR_NAME =
  /^[a-z]+[_-](?![a-z]+\d*$)[A-Za-z\d]{8,}$|[._/].*[._/-][a-z]{3,}\b|[a-z]{4}[._/].*[._/-]|^(?=.{24}).*[^\w+/=-]/;
/** Calls are given much base64 that is no secret: digests, images and fonts. */
const IN_CALL = /^(?=.*\d.*\d)(?:[A-Za-z\d]{14,64}|[\w-]{22,64}|(?=.*[!@#$*])\S{10,30})$/;
const ELSEWHERE = /^(?=.*\d)[A-Za-z\d]{12,14}$|^[\w+/=.-]{15,100}$/;

interface Unlabelled {
  value: string;
  /** What comes before the value. */
  line: string;
  ownName: string | undefined;
  isAmongSecrets: boolean;
}

/** What speaks for a secret where no label does. */
export function cluesWithoutLabel({ value, line, ownName, isAmongSecrets }: Unlabelled): [Clue, string][] {
  if (ID_OR_NAME.test(value)) return [];
  const clues: [Clue, string][] = AFTER_ACCOUNT.test(line) ? [["account", "password"]] : [];
  const isArgument = !ownName && ARGUMENT.test(line.trimStart().slice(-20));
  const shape = /[(,] ?b?["']$/.test(line) ? IN_CALL : ELSEWHERE;
  if ((ownName ? isAmongSecrets : isArgument) && shape.test(value)) clues.push(["argument", ownName ?? "secret"]);
  // People choose their names as they choose their passwords.
  const standsAlone = ownName ? !/(?:login|author|owner)$/i.test(ownName) : isArgument || line === "";
  return standsAlone ? [...clues, ["none", ownName ?? "secret"]] : clues;
}
