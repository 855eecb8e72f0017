packages:
  - packages/*
  - apps/*

catalog:
  "@types/picomatch": 4.0.3
  jsonc-parser: 3.3.1
  libsql: 0.5.29
  picomatch: 4.0.7
  zod: ^4.6.7

allowBuilds:
  "@opencode/cli": true
  esbuild: true
  msgpackr-extract: false
  opencode-ai: true
  protobufjs: false

# An install with no terminal would otherwise abort when the pnpm store has moved.
confirmModulesPurge: false

# Newer versions need Node 22.
overrides:
  effect>ini: 6.0.0

# Tests import the testkit by name. The root manifest cannot list it: npm reads that one, to install from git.
publicHoistPattern:
  - "@opencode-gimbal/*"
  - "!@opencode-gimbal/cli"
