import { type Label, labelKind } from "../values/key-names";
import type { TextKind } from "../values/weigh";
import { anyOf } from "../values/wording";

/**
 * - `secret`: made for secrets, and closed if it holds one.
 * - `suspect`: closed likewise, but often harmless, as an `.npmrc` or a `.pem` is. It is no safe place for a copy.
 * - `named`: its name is a label, as that of `db_password.txt` is. It is closed if it holds one value and no more.
 * - `settings`: open, with any secret in it masked.
 * - `config`: open and often committed, so only a generated secret in it is masked.
 * - `open`: any other file. A value in it is masked if its format or its label shows it to be a secret.
 */
export type FileKind = "secret" | "suspect" | "named" | "settings" | "config" | "open";

const TEMPLATE = /[._-](?:examples?|samples?|templates?|tmpl|tpl|dist|defaults|schema)(?:[._-]|$)/i;
const SOURCE = /\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kt|php|cs|c|h|cpp|vue|svelte|md|mdx|rst|html|css|snap|map|pub)$/i;

const DATA =
  /(?:^|[/\\])\.?[^./\\]+$|\.(?:ya?ml|json[cl5]?|toml|ini|cfg|cnf|conf|config|properties|env|xml|plist|[ct]sv|txt|log|out|md|sql|har|http|service|tfvars|sh|bat|cmd|acl|ldif|secrets?|token|pass\w*|cookie|key(?:ring)?|hcl|sls|tfstate|Dockerfile|bak)$/i;
/** Tests and examples, translations, and what a tool generated or copied in. */
const MADE_UP = anyOf(
  /(?:^|[/\\._-])(?:test(?:s|ing|data)?|specs?|fixtures?|mocks?|snapshots?|cassettes|(?<!(?:com|org).)examples?|samples?)[/\\._-]/,
  /(?:^|[/\\])(?:locales?|i18n|l10n|langs?|translations|values-[\w-]+|vendor|dist|build|changes|changelog)(?:[/\\]|\.md|\.rst)|-\d+\.\d+\.\d+[/\\.]/,
  /messages\w*\.\w+$|\.(?:svg|s?css|map|po|lock|sum|pem|(?:min|[\da-f]{8})\.js|excalidraw|xc\w+(?<!config))$/,
);

const DOTENV =
  /[/\\](?:\.env(?:[._ -][^/]*|~)?|[^/]+\.env(?:\.(?:local|bak|old|txt))?|\.dev\.vars(?:\.[^/]+)?|\.flaskenv)$/i;
const BINARY_STORE = /\.(?:db(?:-wal)?|p12|pfx|jks|keystore|kdbx)$/i;
const KEY_FILE = /[/\\](?:id_\w+|\.htpasswd|\.vault-token|master\.key|private-keys[^/]*\/.+)$|\.ppk$/i;

/** `path` starts at the project. */
export const kindOfText = (path: string): TextKind =>
  MADE_UP.test(path) || /[a-z]Tests?\.\w+$/.test(path) ? "made-up" : isData(path) ? "data" : "code";
export const isData = (path: string): boolean => DATA.test(path);
export const isDotenv = (path: string): boolean => DOTENV.test(path);
export const isBinaryStore = (path: string): boolean => BINARY_STORE.test(path);
/** Such a file has no plain part, so it is closed without a look at its content. */
export const isSecretThroughout = (path: string): boolean => KEY_FILE.test(path) || BINARY_STORE.test(path);

const SECRET = anyOf(
  DOTENV,
  /\/id_(?:rsa|dsa|ecdsa|ed25519)[^/]*$|\.(?:p12|pfx|jks|keystore|ppk|kdbx)$/,
  /\/(?:[._]netrc|\.pgpass|\.git-credentials|\.pypirc|\.vault-token|\.s3cfg|\.boto|\.htpasswd|master\.key)$/,
  /\/\.aws\/(?:credentials|(?:sso|cli)\/cache\/[^/]+)$|\/\.azure\/[^/]*(?:token|principal)[^/]*$/,
  /\/gcloud\/(?:[^/]*(?:credentials|tokens)[^/]*|legacy_credentials\/.+)$|\/\.kube\/config$/,
  /\/\.docker\/config\.json$|\/(?:containers|\.?composer|opencode|\.codex)\/(?:mcp-)?auth\.json$/,
  /\/(?:gh|GitHub CLI)\/hosts\.yml$|\/postgresql\/pgpass\.conf$|\/git\/credentials$|\/github-copilot\/(?:hosts|apps)\.json$|\/\.claude\/\.credentials\.json$/,
  /\/\.(?:cargo|gem)\/credentials(?:\.toml)?$|\/credentials\.tfrc\.json$|\/\.gnupg\/private-keys[^/]*\/.+$/,
  /\/opencode\/(?:opencode[^/]*\.db(?:-wal)?|[^/]*accounts\.json)$|\/opencode-gimbal\/[^/]*(?:account|credential)[^/]*(?:\/.+)?$/,
);

const SUSPECT = anyOf(
  /\/(?:\.npmrc|\.yarnrc(?:\.yml)?|\.envrc(?:\.[^/]+)?|\.my\.cnf|kubeconfig|\.secrets?)$|\/\.m2\/settings\.xml$/,
  /(?:\/_?|\.)env\.(?:local|dev(?:elopment)?|staging|prod(?:uction)?)$|\/\.envs\/.+$|\/secrets\/[^/.]+(?:\.txt)?$/,
  /\/(?:rclone\.conf|pypoetry\/auth\.toml|\.bundle\/config|key(?:store)?\.properties)$|[_.-]secrets?\.ya?ml$/,
  /\.(?:pem|key|p8|tfvars(?:\.json)?)$|\/\.ssh\/(?!config$|known_hosts|authorized_keys)[^/]+$|\/\.secrets\/.+$/,
  /\/\.?(?:secrets?|credentials)(?:\.[\w-]+)?\.(?:json|ya?ml|toml|ini|properties)$/,
  /\/(?:client_secret[^/]*|[^/]*service[-_]?account[^/]*|[^/]*firebase-adminsdk[^/]*)\.json$/,
);

const SETTINGS = anyOf(
  /\/(?:opencode|gimbal)\.jsonc?$|\/opencode\/(?:config|service)\.json$|\/\.?mcp\.json$/,
  /\/\.git\/config$|\/\.gradle\/gradle\.properties$|\/pip\.(?:conf|ini)$|\.tfstate(?:\.backup)?$/,
);

const CONFIG = anyOf(
  /\/(?:(?:docker-)?compose|application|values|database)(?:[.-][\w.-]+)?\.(?:ya?ml|properties)$/,
  /\/(?:appsettings(?:\.\w+)?|local\.settings|auth|tokens?)\.json$|\/(?:local|gradle)\.properties$|\/nuget\.config$/,
  /\/\.(?:(?:ba|z)shrc|(?:bash_|z)?profile|zshenv|aws\/config)$/,
);

/** Here `credentials.json` holds the words of a form, and `secrets.yml` a job. */
const ABOUT_SECRETS = /\/(?:locales?|i18n|translations|\.github\/workflows)\/(?:[^/]+\/)?[^/]+\.(?:json|ya?ml)$/i;

const MAY_BE_LABEL = /pass|pw|secret|token|key|cred|cookie|psk|mnemonic|phrase|codes|auth|seed/i;
const LAST_WORD_IS_LABEL =
  /(?:pass(?:w(?:or)?d|phrase)?|pwd?|secret|token|key|cred(?:ential)?|cookie|psk|mnemonic|phrase|code|auth|keyfile|seed)s?$/i;
const PLAIN_FILE = /\/\.?[^/.]+(?:\.(?:txt|secret|token|pass(?:word)?|pwd?|cookie|psk))?$/i;

const KINDS = [
  ["secret", SECRET],
  ["suspect", SUSPECT],
  ["settings", SETTINGS],
  ["config", CONFIG],
] as const;

/** The label in a name such as `db_password.txt`, `.vault_pass` or `api-keys.txt`. */
export function labelOfFile(path: string): Label | undefined {
  const name = /[^/\\]*$/.exec(path)?.[0].replace(/\.(?:txt|conf|bak)$/i, "") ?? "";
  if (!MAY_BE_LABEL.test(name) || !isData(path) || TEMPLATE.test(name) || /^(?:passwd|KEYS)$/.test(name))
    return undefined;
  const kind = LAST_WORD_IS_LABEL.test(name)
    ? labelKind(
        name
          .replace(/cookies?$|keyfile$|(?<=^|[.\W_])keys?$/i, "token")
          .replace(/^(?:auth|seed)$|secrets?$|codes$/i, "password"),
      )
    : undefined;
  return kind && { name, kind: kind === "vague" || kind === "key" ? "token" : kind };
}

/** What a file's name says of it, in any letter case. `path` is absolute, with forward slashes. */
export function kindByName(path: string): FileKind {
  const [kind] = KINDS.find(([, names]) => names.test(path)) ?? [];
  if (!kind) return PLAIN_FILE.test(path) && labelOfFile(path) ? "named" : "open";
  if (kind === "suspect" && ABOUT_SECRETS.test(path)) return "config";
  const name = path.slice(path.lastIndexOf("/") + 1);
  return TEMPLATE.test(name) || SOURCE.test(name) ? "open" : kind;
}

/** Where credentials usually are, relative to the home folder. A final slash means each file in the folder. */
export const HOME_FILES = `
  .env .npmrc .yarnrc.yml .netrc _netrc .pgpass .git-credentials .pypirc .vault-token .my.cnf
  .ssh/ .aws/credentials .kube/config .docker/config.json .m2/settings.xml .gem/credentials
  .cargo/credentials.toml .gradle/gradle.properties .terraform.d/credentials.tfrc.json
  .config/gh/hosts.yml .config/git/credentials .config/gcloud/application_default_credentials.json`
  .trim()
  .split(/\s+/);

/** The same on Windows, relative to `AppData/Roaming`. */
export const APP_DATA_FILES = [
  "GitHub CLI/hosts.yml",
  "gcloud/application_default_credentials.json",
  "terraform.d/credentials.tfrc.json",
  "postgresql/pgpass.conf",
  "Composer/auth.json",
  "NuGet/NuGet.Config",
  "pip/pip.ini",
  "pypoetry/auth.toml",
  "rclone/rclone.conf",
];
