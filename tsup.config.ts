import { readFileSync, rmSync } from "node:fs";
import { basename, join, parse, relative } from "node:path";
import { defineConfig, type Options } from "tsup";

interface Manifest {
  exports?: Record<string, string | { "gimbal-source": string }>;
  bin?: Record<string, string>;
}

const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const exported = Object.values(manifest.exports ?? {}).flatMap((target) =>
  typeof target === "string" ? [] : [target["gimbal-source"]],
);
const commands = Object.values(manifest.bin ?? {}).map((file) => `./src/${basename(file, ".js")}.ts`);

// The build first writes the whole workspace's declarations, which is many times quicker than a pass for each package.
const declarationOf = (source: string) =>
  join("../../.declarations", relative("../..", source).replace(/\.tsx?$/, ".d.ts"));

// Their types are embedded like their code, since users do not install them.
const embedded = {
  "@opencode-gimbal/*": [".declarations/packages/*/src/index.d.ts"],
  "@opencode-gimbal/host/tui": [".declarations/packages/host/src/tui.d.ts"],
};

// At each start, OpenCode 2 parses every file that a local plugin's imports name, so that it can watch them. The entry
// changes whenever one of those does, so its import is made a computed one, which OpenCode does not follow.
const watchEntryAlone: NonNullable<Options["plugins"]>[number] = {
  name: "watch-entry-alone",
  renderChunk: (code, { path }) =>
    basename(path) === "server.js" ? { code: code.replace(/import\((".+?")\)/, "import(String($1))") } : undefined,
};

// esbuild writes a file for each lazy import, also where it has dropped the code that makes the import.
const dropUnreachable: NonNullable<Options["plugins"]>[number] = {
  name: "drop-unreachable",
  buildEnd({ writtenFiles }) {
    const files = writtenFiles.map(({ name }) => name);
    const reached = new Set(files.filter((file) => !/-[A-Z\d]{8}\.js$/.test(file)));
    for (const file of reached) {
      const code = readFileSync(file, "utf8");
      for (const other of files) if (code.includes(basename(other))) reached.add(other);
    }
    for (const file of files) if (!reached.has(file)) rmSync(file);
  },
};

// Every package embeds what it imports, so it installs alone and OpenCode starts it from a few files.
export default defineConfig({
  entry: [...new Set([...exported, ...commands])],
  format: "esm",
  target: "node20",
  tsconfig: "../../tsconfig.base.json",
  splitting: true,
  // Less to parse at each start. Names stay, so that a stack trace still reads.
  minifyWhitespace: true,
  minifySyntax: true,
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  dts: exported.length > 0 && {
    entry: Object.fromEntries(exported.map((source) => [parse(source).name, declarationOf(source)])),
    compilerOptions: { baseUrl: "../..", paths: embedded, noCheck: true },
  },
  // tsup would leave out a peer and a dependency. zod is one only for our types, and the bundle only for `init` to find.
  noExternal: [/^zod$/, /^opencode-gimbal$/],
  // The runtime supplies these.
  external: ["bun:sqlite", "node:sqlite", "libsql", "solid-js", /^@opentui\//, /^opentui:/],
  // Embedded CommonJS libraries use these two.
  define: { __filename: "import.meta.url" },
  banner: {
    js: 'import { createRequire as gimbalRequire } from "node:module"; const require = gimbalRequire(import.meta.url);',
  },
  plugins: [watchEntryAlone, dropUnreachable],
  esbuildOptions(options) {
    options.conditions = ["gimbal-source", "module"];
    options.mainFields = ["module", "main"];
  },
});
