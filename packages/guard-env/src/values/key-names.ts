import { getOrSet } from "@opencode-gimbal/files";
import { looksRandom } from "./wording";

/** "Password" in the languages that settings are most often written in. */
export const PASSWORD_WORDS =
  "password|passwd|passwrd|pswd|psw|authtok|passphrase|passcode|passwort|kennwort|wachtwoord|contrasena|senha|mot_?de_?passe|salasana|haslo|heslo|parola";
const PASSWORD = PASSWORD_WORDS.toUpperCase();

const SECRET_WORD = new RegExp(
  `(?:SECRETS?|TOKENS?|(?:${PASSWORD})S?|(?:API|ACCESS|AUTH|PRIVATE|SECRET|APP|MASTER|LICENSE|ACCOUNT|SHARED|GEN)KEY|(?<!BY|COM|SUR|TRES|[ND]ER|OVER|LOW|HIGH|MULTI|SUB|ASK|MINI|^X)PASS|(?:DB|KEY|BIND|ROOT|ADMIN|SMTP|USER)PWD?|USERPASS|MASTERAUTH|SESS(?:ION)?ID$|NET_SESSION_ID$|API_HASH|CREDENTIALS?)(?:_|\\d|$)|(?:^|_)(?:KEYS?|PASS|PW|PSK|AUTH|AUTHORIZATION|CREDS?|SALT|PEPPER|PIN|PAT|COOKIES?|MNEMONIC|(?:SEED|RECOVERY)_PHRASE|(?:RECOVERY|BACKUP)_CODES?|PRIVATE|SIGNATURE)(?:_|\\d|$)|_PWD$`,
);

const SETTING_SUFFIX =
  /(?:^|_)(?:URL|URI|ENDPOINT|HOST|HOSTNAME|DOMAIN|PORT|PATH|FILE|FILE(?:PATH|NAME)|ERROR|DIR|SOCK|NAME|USER|USERNAME|EMAIL|TYPE|MODE|METHOD|PROVIDER|DRIVER|STRATEGY|HEADER|PREFIX|ALG|ALGORITHM|TTL|TIMEOUT|EXPIRY|EXPIRATION|EXPIRES|EXPIRES_IN|LIFETIME|LENGTH|LIMIT|ROUNDS|ENABLED|ISSUER|AUDIENCE|SCOPES?|REGION|BUCKET|MODEL|VERSION|SHA\d*|COMMIT(?:ISH)?|REVISION|BRANCH|IMAGE|TAG|CHECKSUM|INTEGRITY|ENCODING|MECHANISM|HASHER|BUDGET|SAMESITE|IP|SUBNET|CIDR)$/;

const PUBLIC = /(?:^|_)(?:PUBLIC|PUBLISHABLE|MAX|MIN)_|^GIT_CONFIG_KEY_|^GPG_KEYS?$|CERTIFICATE_(?:AUTHORITY_)?DATA$/;

/** With these gone, a name such as `AUTH_REALM` or `CACHE_KEY` no longer speaks of a secret. */
const VAGUE_WORDS =
  /(?:^|_)(?:AUTH|PRIVATE|SIGNATURE)(?=\d?_)|COOKIE|(?:CACHE|STORAGE|PARTITION|SORT|PRIMARY|FOREIGN|ROUTING|OBJECT|PROJECT|QUEUE)_KEY/g;
const HOLDS_SECRETS = /(?:^|_)(?:SECRETS?|TOKENS?|PASSWORDS?|API_?KEYS?|CREDENTIALS)$/;

/** Their values are handles, which the agent has to pass on, even where the name has a secret's word in it. */
const HANDLE =
  /(?:PAGE|NEXT|CONTINUATION|PAGINATION|SYNC|REQUEST|CHANGE|LOCK|IDEMPOTENCY|IDEMPOTENT|PUBLIC_KEY)_TOKEN$|(?:IDEMPOTENCY|SITE|HOST|PUB|WEB_?SOCKET|ROW|DEDUP|TRANSLATION|CACHE)_?KEY$|KEY_VALUE_PAIR|IGNORED_KEYS|(?<!SECRET)(?:^|_)(?:[GU]?U?IDS?|KID)$|(?:^|_)(?:ARN|(?<!API_)HASH|DIGEST|FINGERPRINT|THUMBPRINT|ADDRESS|REF|PATTERN|REGEXP?|CHARS|ALPHABET|FORMAT|ICON|LABEL|OID|ETAG|ACCESSOR|NONCE|CERT|CERTIFICATE|PUBLIC|CLASS|SERIAL|REV|SCHEMA)$|(?:PROXY|CGI|GRPC|WSGI)_PASS$|SIGNATURE|CHECKSUM_|EXISTING_|FOREIGN_KEY|RESTORE_KEYS|RELEASE_KEY|(?:RECV|GPG|PGP)_KEYS?$|_PUB$|(?:PULL|TLS|CERT\w*)_SECRETS?$/;
const QUALIFIERS =
  /(?:_?\d+|_(?:PROD\w*|LIVE|STAGING|DEV|VALUE|STRING|PLAIN\w*|STDIN|OLD|NEW|WO|DEFAULT|B64|BASE\d*|HEX))+$/;
/** A bare `secret` often names one that Kubernetes holds. */
const CHOSEN_BY_A_PERSON = new RegExp(
  `(?:(?:${PASSWORD})S?|PASS|PWD?|PSK|PIN|PHRASE|MNEMONIC|MASTERAUTH|(?:JWT|CLIENT|SESSION|APP|SIGNING|SHARED|HOOK|COOKIE|HMAC|AUTH|TOKEN|RADIUS)_SECRET(?:_KEY)?)$`,
);
const MADE_BY_A_MACHINE =
  /(?:SECRETS?|TOKENS?|CREDENTIALS?|CREDS|AUTH|AUTHORIZATION|CODES|SESS(?:ION)?_?ID|API_HASH|(?:API|ACCESS|SECRET|PRIVATE|MASTER|LICENSE|ENCRYPTION|SIGNING|UNSEAL|ACCOUNT|SHARED|AUTH|APP|SUBSCRIPTION)_?KEYS?)$/;
const MAY_BE_A_KEY =
  /^_\w+_SESSION$|^(?:BW|OP)_SESSION|^(?:ENCRYPT|APPID|SETCOOKIE)$|SALT$|PEPPER$|(?:^|_)(?:LICENSE|T?OTP|TOTP_SEED|AUTH\w*_SEED|SAS|(?:ENC\w*|SIGN\w*|JWT|CLIENT|AES|CRYPT\w*)KEY)$/;

/**
 * What a label says of its value.
 * - `password`: a person chose it.
 * - `token`: a machine made it.
 * - `key`: likewise, but the name may mean something else, as `voterKey` and `TOKEN_SOURCE` may.
 * - `vague`: it is as often no secret, as with a bare `key`.
 */
export type LabelKind = "password" | "token" | "key" | "vague";

export interface Label {
  name: string;
  kind: LabelKind;
}

/** Text uses the same few names over and over. */
function cached<Meaning>(meaningOf: (name: string) => Meaning): (name: string) => Meaning {
  const known = new Map<string, Meaning>();
  return (name) => {
    if (known.size > 10_000) known.clear();
    return getOrSet(known, name, () => meaningOf(name));
  };
}

/** A name in any style, as `UPPER_SNAKE_CASE`. */
const wordsOf = (key: string) =>
  key
    .slice(-200)
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/[^A-Za-z\d]+/g, "_")
    .replace(/(?<=.)_$/, "")
    .toUpperCase();

/** What a key's name says of its value: `secret` as in `apiKey`, `setting` as in `GIT_SHA`, or neither, as in `TOKEN_TTL`. */
export function keyKind(key: string): "secret" | "setting" | "unknown" {
  const name = wordsOf(key);
  if (PUBLIC.test(name) && !/SECRET|PASSWORD|PRIVATE/.test(name)) return "setting";
  if (SETTING_SUFFIX.test(name)) return SECRET_WORD.test(name) ? "unknown" : "setting";
  return SECRET_WORD.test(name) ? "secret" : "unknown";
}

/** Whether the name of a secret could as well be that of a setting. */
export const isVague = (key: string): boolean => !SECRET_WORD.test(wordsOf(key).replace(VAGUE_WORDS, ""));

/** Whether the name says that its value is something other than a secret, as `commit` and `client_id` do. */
export const namesNoSecret = cached((key) => {
  const name = wordsOf(key);
  return HANDLE.test(name) || SETTING_SUFFIX.test(name) || keyKind(key) === "setting";
});

export const labelKind = cached((label): LabelKind | undefined => {
  if (/\d/.test(label) && looksRandom(label)) return undefined;
  const name = wordsOf(label);
  if (/^(?:PWD|IDENTIFIED)$/.test(name) || (/SECRET(?:_KEY)?$|^PIN$/.test(label) && !HANDLE.test(name)))
    return "password";
  if (/^(?:BEARER|SENSITIVE|SECURE_STRING)$/.test(name)) return "token";
  if (MAY_BE_A_KEY.test(name) && !HANDLE.test(name)) return "key";
  if (keyKind(label) !== "secret") return undefined;
  const core = name.replace(QUALIFIERS, "");
  if (namesNoSecret(core)) return undefined;
  if (/^_?(?:KEYS?|TOKENS|PRIVATE|PIN|PAT)$/.test(core) || isVague(label)) return "vague";
  return CHOSEN_BY_A_PERSON.test(core) ? "password" : MADE_BY_A_MACHINE.test(core) ? "token" : "key";
});

/** A key that says nothing takes its meaning from the one above it, as `alice` does under `passwords`. */
export function keyUnder(parent: string | undefined, key: string): string {
  return parent && HOLDS_SECRETS.test(wordsOf(parent)) && keyKind(key) === "unknown" ? `${parent}.${key}` : key;
}
