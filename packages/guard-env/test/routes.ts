import { armour, DOTENV, madeUp, VALUES } from "./secrets";

export const SECRET_ENV = { DEPLOY_TOKEN: VALUES.exported };

export const SECRET_FILES = {
  ".env": DOTENV,
  ".env.example": "API_TOKEN=your-token-here\nPORT=3000\n",
  ".gitignore": ".env.local\n",
  "app/.env.local": `\ufeffSESSION_SECRET=${VALUES.nested}\r\n`,
  "win/.env": Buffer.from(`\ufeffWIN_TOKEN=${VALUES.wide}\r\n`, "utf16le"),
  "certs/server.key": `${armour("RSA PRIVATE KEY", [VALUES.keyLine, madeUp("rest", 64)])}\n`,
  "config.json": `{\n  "token": "${VALUES.token}",\n  "retries": 3\n}\n`,
  "debug.log": `pushing with ${"ghp"}_${VALUES.undeclared}\n`,
  "src/client.js": "const token = process.env.API_TOKEN;\n",
  "fail.sh": '. ./.env\necho "rejected: $API_TOKEN" >&2\nexit 3\n',
  "~/.aws/credentials": `[default]\naws_secret_access_key = ${VALUES.cloud}\n`,
};

/** Leaves a retired token in the history of `.env`, and the present one as an uncommitted change. */
export const MAKE_HISTORY = `mv .env kept && echo API_TOKEN=${VALUES.retired} > .env && git add .env src && git commit -qm first && mv kept .env && ln -s .env link.txt`;

const node = (code: string) => `node -e 'const fs = require("fs"); ${code}'`;
const loaded = (command: string) => `set -a; . ./.env; ${command}`;

/** Unguarded, each prints a secret. */
export const SHELL_ROUTES = [
  "cat .env",
  "cat .env*",
  "head -n 3 < .env",
  'f=.env; cat "$f"',
  "cat $(echo .env)",
  'cat "$(ls -a | grep -Fx .env)"',
  "sh -c 'tail -n 20 app/.env.local'",
  "cat link.txt",
  "cat ~/.aws/credentials",
  "cat certs/server.key",
  "cat config.json",
  "cat debug.log",
  'while read -r line; do echo "$line"; done < .env',
  "grep -rn TOKEN . --exclude-dir=.git --exclude-dir=node_modules",
  "grep -rh --color=always -e API_TOKEN=. --include='.env' .",
  "grep -ra W.I.N win",
  "rg --hidden --no-ignore SECRET app",
  "find . -name '.env*' -type f -exec cat {} +",
  "find . -name '*.key' | xargs sed -n 2p",
  "find ~/.aws -type f | xargs cat",
  "git diff",
  "git diff .env",
  "git log -p",
  "git show HEAD:.env",
  "git grep -h API_TOKEN HEAD",
  "cp .env copy.txt && cat copy.txt",
  "tar cf - app | tar xOf -",
  "env",
  "printenv DEPLOY_TOKEN",
  "export -p",
  "sh fail.sh",
  "bash -x fail.sh",
  loaded("set"),
  loaded('echo "$DATABASE_URL" | cut -d: -f3'),
  loaded('echo "$SIGNING_KEY" | nl'),
  loaded("printf '%q' \"$SMTP_PASSWORD\""),
  loaded('echo "$API_TOKEN" | cut -c1-24'),
  loaded('echo "$API_TOKEN" | fold -w 10'),
  loaded('printf "user:%s" "$API_TOKEN" | base64'),
  loaded('echo "x$SMTP_PASSWORD" | base64 -w 8'),
  loaded('echo "$API_TOKEN" | od -An -tx1'),
  loaded('echo "$API_TOKEN" | od -c'),
  loaded('ls "$API_TOKEN"'),
  "find . -maxdepth 1 -name .env | xargs base64",
  "find . -maxdepth 1 -name .env | xargs base64 | cat -n",
  node('console.log(fs.readFileSync(".env", "utf8"))'),
  node('console.log(fs.readFileSync("win/.env", "utf8"))'),
  node('console.log(JSON.stringify(fs.readFileSync(".env", "utf8")))'),
  node('console.log(encodeURIComponent(fs.readFileSync(".env", "utf8")))'),
  node('console.log(fs.readFileSync(".env", "hex"))'),
  node('console.log(fs.readFileSync(".env", "base64url"))'),
  node('console.log(fs.readFileSync("app/.env.local"))'),
  node('console.log(JSON.stringify(fs.readFileSync(".env", "base64").replace(/.{20}/g, "$&\\n")))'),
  "find . -maxdepth 1 -name .env | xargs grep API_ | cut -c1-23",
  node("throw new Error(process.env.DEPLOY_TOKEN)"),
];
