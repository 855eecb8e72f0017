import { looksRandom } from "../values/wording";
import { matchAt, NEXT_LINE, Reader } from "./reading";
import type { Finder } from "./span";

const { raw } = String;

const SPACE = raw`(?:${NEXT_LINE}| ?)`;
const ARGUMENT = raw`${SPACE}(?:"[^"\n]{0,200}"|'[^'\n]{0,200}'|[\w$.>-]{1,60}),`;
const argument = (index: number) => raw`\w*(?:=|: )?[([{](?:${ARGUMENT}){${index}}${SPACE}["']([^"'\n]{6,200})["']`;
const option = (flag: string) => raw`[^\n|;]{0,200}? ${flag}["']?([^\s"']{6,200})`;

/** Calls and programs that take a password in a fixed place, with no label: the word, and the way from it to the value. */
const PLACES = Object.entries({
  "login|auth|credential|credentials|authentication|authenticate|simple_bind_s": argument(1),
  "pdo|mysqli|mysqli_connect|mysql_connect|getconnection|ldap_bind|ftp_login": argument(2),
  curl: option(raw`(?:-u ?|--user[ =])["']?[\w.@\\-]{0,60}:`),
  "mysql|mysqldump|mysqladmin|mariadb": option("-p"),
  "sshpass|login|mongo|mongosh|mongodump|mongorestore": option("-p "),
  "redis-cli": option("-a "),
  "sqlcmd|ipmitool|mosquitto_pub|mosquitto_sub|unzip": option("-P "),
  "ldapsearch|ldapmodify|ldapadd": option("-w "),
  "sqlplus|expdp|impdp": option(raw`\w{1,40}/(?=([^\s@]+))`),
  "convertto-securestring": option(""),
  "snmp-server|rocommunity|rwcommunity": raw`(?: community)? (\S{6,200})`,
  chpasswd: raw`(?<=:([^\s"':]{6,200})["']? ?\| ?(?:sudo )?chpasswd)`,
}).map(([words, way]) => ({ words: words.split("|"), way: new RegExp(way, "dy") }));
const CALLED = new RegExp(`(?:${PLACES.flatMap(({ words }) => words).join("|")})$`, "i");

export const PLACE_WORDS = PLACES.flatMap(({ words }) => words).filter(
  (word, _index, all) => !all.some((other) => other !== word && word.includes(other)),
);

export function readPlace(reader: Reader, written: string, start: number): void {
  const word = CALLED.exec(written)?.[0].toLowerCase();
  for (const { words, way } of word ? PLACES : []) {
    const match = words.includes(word ?? "") ? matchAt(way, reader.text, start + written.length) : null;
    if (match?.[1])
      reader.offer({ name: "password", kind: "password" }, "assigned", match.indices?.[1]?.[0] ?? 0, match[1]);
  }
}

/** `user:password@` before a host, with or without a scheme, and Oracle's `user/password@`. */
const BEFORE_HOST =
  /(?<=(?::\/\/[^\s:/"']{0,100}:|:thin:\w{1,40}\/)(?!\d+\/)((?:(?!:\/\/)[^\s"'<>]){6,200}))@(?![^\s"',]{0,60}@)|(?<=(?:^|[\s"'=`])[\w.-]{1,60}:([^\s"':]{6,200}))@(?:tcp\(|unix\(|[\w.-]+:\d|\()|(?<=:\/\/([\w-]{20,200})(?::[\w-]*)?)@/dy;
/** Whoever has such an address can use it. */
const IN_ADDRESS =
  /[^\s"'<>]{0,300}?(?:hooks?\/(?:[\w@-]{1,80}\/){0,4}?|[?&;](?:sig|code|X-Amz-Signature)=)([\w%+=-]{20,300})/dy;

/** Finds the passwords and tokens in connection strings and links. */
export const findInAddresses: Finder = (text, spans) => {
  const reader = new Reader(text, spans);
  for (let at = text.indexOf("@"); at >= 0; at = text.indexOf("@", at + 1)) {
    const match =
      text.charCodeAt(at - 1) > 47 || text[at - 1] === "!" || text[at - 1] === "#" || text[at - 1] === "$"
        ? matchAt(BEFORE_HOST, text, at)
        : null;
    const group = match?.findIndex((value, index) => index > 0 && value !== undefined) ?? 0;
    const [value = "", start = 0] = [match?.[group], match?.indices?.[group]?.[0]];
    if (group === 3 ? looksRandom(value) : match)
      reader.offer({ name: group === 3 ? "url-token" : "url-password", kind: "password" }, "assigned", start, value);
  }
  for (let at = text.indexOf("://"); at >= 0; at = text.indexOf("://", at + 3)) {
    const match = matchAt(IN_ADDRESS, text, at);
    if (match?.[1] && looksRandom(match[1]))
      reader.offer({ name: "url-token", kind: "password" }, "near", match.indices?.[1]?.[0] ?? 0, match[1]);
  }
};
