name: Newest OpenCode

on:
  schedule:
    - cron: "17 5 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  contract:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { host: v1, package: opencode-ai@1 }
          - { host: v2, package: "@opencode/cli@2" }
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq tmux ripgrep
      - run: pnpm install --frozen-lockfile
      - name: Move to the newest release of this version
        run: |
          newest=$(npm view "$PACKAGE" version --json | jq -r '[.] | flatten | .[]' | sort -V | tail -n 1)
          pnpm --filter @opencode-gimbal/testkit add --save-dev --save-exact "${PACKAGE%@*}@$newest"
        env:
          PACKAGE: ${{ matrix.package }}
      - run: pnpm run bundle
      - run: pnpm vitest run --project smoke --project e2e contract handoff
        env:
          GIMBAL_HOSTS: ${{ matrix.host }}
          GIMBAL_SKIP_NOTHING: "1"

  # The bridge and the converter rest on behaviour that these programs do not document.
  other-programs:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq tmux ripgrep
      - run: pnpm install --frozen-lockfile
      - run: npm install --prefix "$RUNNER_TEMP/programs" @anthropic-ai/claude-code @openai/codex @github/copilot
      - run: pnpm run bundle
      - run: pnpm vitest run --project services cli-bridge packages/agents
        env:
          GIMBAL_CLAUDE_FOLDER: ${{ runner.temp }}/programs/node_modules/.bin
          GIMBAL_AGENTS_FOLDER: ${{ runner.temp }}/programs/node_modules/.bin
          GIMBAL_SKIP_NOTHING: "1"
