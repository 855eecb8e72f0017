import type { Tie } from "../values/weigh";
import { runStart, tableOf } from "./letters";
import { matchAt, NEXT_LINE, Reader } from "./reading";
import type { Finder } from "./span";

const { raw } = String;

const SPACE = raw`(?:${NEXT_LINE}| ?)`;
const ARGUMENT = raw`${SPACE}(?:"[^"\n]{0,200}"|'[^'\n]{0,200}'|[\w$.>-]{1,60}),`;
const argument = (index: number) => raw`\w*(?:=|: )?[([{](?:${ARGUMENT}){${index}}${SPACE}b?["']([^"'\n]{6,200})["']`;
const option = (flag: string) => raw`[^\n|;]{0,200}? ${flag}["']?([^\s"']{6,200})`;

/** Calls and programs that take a password in a fixed place, with no label: the word, and the way from it to the value. */
const PLACES = Object.entries({
  "login|auth|basic|credential|credentials|authentication|authenticate|simple_bind_s": argument(1),
  "pdo|mysqli|mysqli_connect|mysql_connect|getconnection|ldap_bind|ftp_login|ftp|ftp_tls|sequelize|plainauth|connect":
    argument(2),
  "fernet|secretkeyspec": argument(0),
  accounts: raw`: \[${SPACE}["'](0x[\da-f]{64})`,
  client: raw` ?:?= ?(?:new )?[\w.]{1,40}\((?:${ARGUMENT}){0,2}${SPACE}["'](?=\w*\d[a-z])(\w{32,200})["']`,
  "root|admin": raw`(?<=[\s"']\w+):(?=\S*\d)([^\s"':/]{8,200})(?=["']|\r?\n|$)`,
  "from-literal": raw`(?<=secret [^\n]{0,300})[= ]["']?[\w.-]+=["']?(?=\S*\d)([^\s"']{8,200})`,
  tochararray: raw`(?<="([^"\n]{6,200})"\.toCharArray)`,
  curl: option(raw`(?:-u ?|--user[ =])["']?[\w.@\\-]{0,60}:`),
  "lftp|smbclient": option(raw`-[uU] ["']?[\w.@\\-]{1,60}[,%]`),
  "htpasswd|rabbitmqctl": raw` (?:-\w*b\w* \S+|add_user|change_password) [\w.@-]+ ["']?([^\s"']{6,200})`,
  "mysql|mysqldump|mysqladmin|mariadb": option("-p"),
  "sshpass|login|mongo|mongosh|mongodump|mongorestore": option("-p "),
  signtool: option("/p "),
  alias: raw` set \S+ https?://\S+ \S+ (\S{8,200})`,
  "redis-cli": option("-a "),
  "sqlcmd|ipmitool|mosquitto_pub|mosquitto_sub|unzip": option("-P "),
  "ldapsearch|ldapmodify|ldapadd": option("-w "),
  "sqlplus|expdp|impdp": option(raw`\w{1,40}/(?=([^\s@]+))`),
  "convertto-securestring": option(""),
  "snmp-server|rocommunity|rwcommunity": raw`(?: community)? (\S{6,200})`,
  "chpasswd|password-stdin|sudo": raw`(?<=(?:echo|printf) (?:-n )?["']?(?:\w+:)?([^\s"']{6,200})["']? ?\|[^\n|]{1,100})(?:(?<!sudo)|(?= -S))`,
}).map(([words, way]) => ({
  words: words.split("|"),
  called: new RegExp(`(?:${words})$`, "i"),
  way: new RegExp(way, "dy"),
}));

export const PLACE_WORDS = PLACES.flatMap(({ words }) => words).filter(
  (word, _index, all) => !all.some((other) => other !== word && word.includes(other)),
);

export const placesAfter = (name: string): RegExp[] =>
  PLACES.filter(({ called }) => called.test(name)).map(({ way }) => way);

export function readPlace(reader: Reader, way: RegExp, at: number, name = "password", tie: Tie = "assigned"): void {
  const match = matchAt(way, reader.text, at);
  const [start, end] = match?.indices?.slice(1).find(Boolean) ?? [];
  if (start !== undefined) reader.offer({ name, kind: "password" }, tie, start, reader.text.slice(start, end));
}

/** `user:password@` before a host, with or without a scheme, and Oracle's `user/password@`. */
const BEFORE_HOST =
  /(?<=(?::\/\/[^\s:/"']{0,100}:|:thin:\w{1,40}\/)(?!\d+\/)((?:(?!:\/\/)[^\s"'<>]){6,200}))@(?![^\s"',]{0,60}@)|(?=@(?:tcp\(|unix\(|(?!sha\d)[\w.-]+:\d{2,5}\b|\())(?<=(?:^|[\s"'=`])[\w.-]{1,60}:([^\s"':]{6,200}))/dy;
/** Whoever has such an address can use it. */
const IN_ADDRESS =
  /:\/\/(?=[\w-]*\d[a-z])([\w-]{20,200})(?::[\w-]*)?@|[^\s"'<>]{0,300}?(?:hooks?\/(?:[\w@-]{1,80}\/){0,4}?|\.(?:io|com)\/v\d\/(?=\w+["'\s])|[?&;](?:sig|code|appid|X-Amz-Signature)=)(?=[\w%+=-]*\d[a-z])([\w%+=-]{20,300})/diy;
const AFTER_USER = /(?<= -[uU] ?\S{1,60} )-p ["']?([^\s"']{8,200})/dy;
/** With no label at all, only a whole word with every kind of letter in it is taken for a password. */
const EVERY_KIND = /(?<=["' =](?=(\w[\w!@#$%^&*?-]{7,31})(?:["'\s]|$))[\w!@#$%^&*?-]{1,31})/dy;
const BETWEEN_COLON_AND_HOST = tableOf(/[^\s"':<>]/);
const [COLON, DOT] = Buffer.from(":.");
const hasColonBefore = (bytes: Buffer, at: number) =>
  bytes[runStart(bytes, BETWEEN_COLON_AND_HOST, at, Math.max(0, at - 200)) - 1] === COLON;
const IN_WORD = tableOf(/[A-Za-z\d]/);

/** Finds the passwords and tokens in connection strings and links, and passwords that can be nothing else. */
export const findUnlabelled: Finder = (text, spans, bytes) => {
  const reader = new Reader(text, spans);
  const each = (sign: string, read: (at: number) => void) => {
    for (let at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) read(at);
  };
  each("@", (at) => hasColonBefore(bytes, at) && readPlace(reader, BEFORE_HOST, at, "url-password"));
  each("://", (at) => readPlace(reader, IN_ADDRESS, at, "url-token"));
  each("-p ", (at) => readPlace(reader, AFTER_USER, at, "password", "near"));
  for (const symbol of "!#$&@") {
    each(symbol, (at) => {
      const match =
        IN_WORD[bytes[at - 1] ?? 0] && bytes[at + 2] !== DOT && bytes[at + 3] !== DOT
          ? matchAt(EVERY_KIND, text, at)
          : null;
      if (!match) return;
      const [value = "", start = 0] = [match[1], match.indices?.[1]?.[0]];
      if ([/[a-z].*[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(value)) && !NAMES_A_MEMBER.test(value))
        reader.offer({ name: "password", kind: "account" }, "near", start, value, /["']/.test(text.charAt(start - 1)));
    });
  }
};

/** `Outer$Inner2`, `Type#method1`, `Object@1b6d3586`, `PEP#484` and `action@v4`. */
const NAMES_A_MEMBER = /@@|^[\w-]+(?:\$[\w$]*|#[a-z]\w*|#\d+|@[\da-f]{5,}|@v?\d)$/;
