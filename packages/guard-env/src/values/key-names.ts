const SECRET_WORD =
  /(?:SECRETS?|TOKENS?|PASSWORDS?|PASSWD|PASSPHRASE|APIKEY|CREDENTIALS?)(?:_|\d|$)|(?:^|_)(?:KEYS?|PASS|PW|AUTH|AUTHORIZATION|CREDS?|SALT|PEPPER|PIN|PAT|COOKIE|MNEMONIC|SEED_PHRASE|PRIVATE|SIGNATURE)(?:_|\d|$)|_PWD$/;

const SETTING_SUFFIX =
  /(?:^|_)(?:URL|URI|ENDPOINT|HOST|HOSTNAME|DOMAIN|PORT|PATH|FILE|DIR|SOCK|NAME|USER|USERNAME|EMAIL|TYPE|MODE|METHOD|PROVIDER|DRIVER|STRATEGY|HEADER|PREFIX|ALG|ALGORITHM|TTL|TIMEOUT|EXPIRY|EXPIRATION|EXPIRES|EXPIRES_IN|LIFETIME|LENGTH|LIMIT|ROUNDS|ENABLED|ISSUER|AUDIENCE|SCOPES?|REGION|BUCKET|MODEL|VERSION|SHA\d*|COMMIT|REVISION|BRANCH|IMAGE|TAG)$/;

const PUBLIC = /(?:^|_)(?:PUBLIC|PUBLISHABLE|MAX|MIN)_|^GIT_CONFIG_KEY_|^GPG_KEYS?$|CERTIFICATE_(?:AUTHORITY_)?DATA$/;

/** What a key's name says of its value: `secret` as in `apiKey`, `setting` as in `GIT_SHA`, or neither, as in `TOKEN_TTL`. */
export function keyKind(key: string): "secret" | "setting" | "unknown" {
  const name = key
    .slice(-200)
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/[^A-Za-z\d]+/g, "_")
    .toUpperCase();
  if (PUBLIC.test(name) && !/SECRET|PASSWORD|PRIVATE/.test(name)) return "setting";
  if (SETTING_SUFFIX.test(name)) return SECRET_WORD.test(name) ? "unknown" : "setting";
  return SECRET_WORD.test(name) ? "secret" : "unknown";
}
