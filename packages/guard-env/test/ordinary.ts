/** Everyday commands that only read, for a copy of this repository's sources. Each prints the same on every run. */
export const ORDINARY_COMMANDS = [
  ...["ls", "ls -a", "ls -R packages/core", "pwd", "ls .env*", "ls -d .env", "wc -l .env", "test -f .env && echo yes"],
  ...["git status --short", "git log --format=%s", "git diff --stat", "git ls-files | sed -n 1,40p", "git branch"],
  ...[
    "git check-ignore .env",
    "git rev-parse HEAD",
    "git show --stat --format=%H HEAD | tail -20",
    "git grep -n apiKey",
  ],
  ...["git show HEAD:package.json", "git log -p -1 --format=%s -- .env.example", "git blame -s package.json"],
  ...["cat package.json", "cat .gitignore", "cat .env.example", "cat .npmrc", "cat LICENSE", "cat certs/ca.pem"],
  ...["head -300 pnpm-lock.yaml", "tail -200 pnpm-lock.yaml", "grep integrity pnpm-lock.yaml | sed -n 1,100p"],
  ...["grep -rn process.env packages/core/src | sort", "grep -n .env .gitignore", "grep -rn '.env' tsup.config.ts"],
  ...["rg --sort path -n token packages/core", "rg --sort path -l password", "grep -c API_TOKEN .env"],
  ...["cut -d= -f1 .env | sed -n 1,4p", "grep -o '^[A-Z_]*=' .env", "grep -q '^PORT=' .env && echo set"],
  ...["find . -name '*.json' -not -path './.git/*' | sort", "find . -maxdepth 1 -name '.env*' | sort"],
  ...[
    "sed -n 1,40p biome.json",
    "awk 'NR<20' tsup.config.ts",
    "sort .gitignore | uniq",
    "diff .env.example .env.example",
  ],
  ...["sha256sum package.json", "base64 LICENSE", "od -c .gitignore", "od -An -tx1 LICENSE", "wc -c < package.json"],
  ...[
    "node --version",
    "node -p 'require(\"./package.json\").name'",
    "echo 'see .env for settings'",
    "echo $((1500 * 2))",
  ],
  ...["source .env && echo $PORT $DEBUG $NODE_ENV", "export $(grep ^PORT .env | xargs) && echo $PORT"],
  ...["echo '${API_TOKEN}' 'password: input.password' 1.19.5", "for f in *.json; do wc -l $f; done"],
  ...[
    "cd packages/core && ls src",
    "cat <<'EOF'\nRun cat .env to see\nEOF",
    "bash -c 'ls packages'",
    "cat config/env/settings.ts",
  ],
];

/** Everyday commands that change things or need other programs. They are checked, not run. */
export const UNRUN_COMMANDS = [
  ...[
    "Add-Content .env 'A=1'",
    "Test-Path .env",
    "Get-ChildItem -Force .env",
    "Set-Content notes.txt .env",
    "type node",
  ],
  ...["if (-not (Test-Path .env)) { Copy-Item .env.example .env }", "Get-Content .env | Measure-Object -Line"],
  ...[
    'git commit -m "ignore .env"',
    "git commit -m .env",
    "git add src",
    "git add .env.example",
    "git rm --cached .env",
  ],
  ...["echo .env >> .gitignore", "echo NEW_KEY=1 >> .env", "echo A=1 | tee -a .env", "cp .env.example .env.staging"],
  ...["cp -n .env.example .env", "[ -f .env ] || cp .env.example .env", "cp .env .env.bak", "chmod 600 .env"],
  ...[
    "if [[ ! -e .env ]]; then cp .env.example .env; fi",
    "touch .env",
    "mv .env .env.old",
    "rm -rf dist node_modules",
  ],
  ...["node --env-file=.env server.js", "docker compose --env-file .env up", "npx dotenv -e .env -- prisma migrate"],
  ...["env $(cat .env | xargs) npm test", "TOKEN=$(grep API_TOKEN .env | cut -d= -f2) npm test", "python -m venv .env"],
  ...["ssh -i certs/server.key host uptime", "scp -i certs/server.key a.txt host:", "curl --key certs/server.key $URL"],
  ...[
    "tar czf a.tgz --exclude=.env .",
    "rsync -a --exclude .env . host:app",
    "rg -g '!.env' TODO",
    "grep -e .env -r src",
  ],
  ...[
    "sed 's/=.*//' .env",
    "awk -F= '{print $1}' .env",
    "grep -v '^#' .env | cut -d '=' -f 1",
    "sed -i s/a/b/ .env.example",
  ],
  ...[
    "cat .opencode/gimbal.jsonc",
    "ls .opencode",
    "mkdir -p .opencode/agents",
    "cp a.md .opencode/",
    "echo 'unclosed",
  ],
];
