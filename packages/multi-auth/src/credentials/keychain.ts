import { execFile } from "node:child_process";

const SERVICE = "opencode-gimbal";
/** Long enough to answer the system's own unlock prompt. */
const TIME_LIMIT_MS = 30_000;

type Verb = "write" | "read" | "remove";

/** A system's program, and its arguments for each verb. */
interface Commands extends Record<Verb, string[]> {
  program: string;
  /** What `write` is fed. It is the only way that a secret travels: other users can read a command's arguments. */
  input(secret: string): string;
}

/** `security -i` reads 4,096 characters a line, and hex takes two for each, so it is only for what would need quoting. */
const passwordOption = (secret: string) =>
  /^\w[\w.+/=-]*$/.test(secret) ? `-w ${secret}` : `-X ${Buffer.from(secret).toString("hex")}`;

const macOS = (item: string): Commands => ({
  program: "security",
  write: ["-i"],
  input: (secret) => `add-generic-password -U -s ${SERVICE} -a ${item} ${passwordOption(secret)}\n`,
  read: ["find-generic-password", "-s", SERVICE, "-a", item, "-w"],
  remove: ["delete-generic-password", "-s", SERVICE, "-a", item],
});

const secretService = (item: string): Commands => ({
  program: "secret-tool",
  write: ["store", "--label=Gimbal account", "service", SERVICE, "account", item],
  input: (secret) => secret,
  read: ["lookup", "service", SERVICE, "account", item],
  remove: ["clear", "service", SERVICE, "account", item],
});

const CREDENTIALS = "Windows.Security.Credentials";
const OPEN_VAULT = `$ErrorActionPreference = 'Stop'; $vault = [${CREDENTIALS}.PasswordVault,${CREDENTIALS},ContentType=WindowsRuntime]::new();`;
const vault = (call: string) => ["-NoProfile", "-NonInteractive", "-Command", `${OPEN_VAULT} $vault.${call}`];

const windows = (item: string): Commands => ({
  program: "powershell.exe",
  write: vault(`Add([${CREDENTIALS}.PasswordCredential]::new('${SERVICE}', '${item}', [Console]::In.ReadToEnd()))`),
  input: (secret) => secret,
  read: vault(`Retrieve('${SERVICE}', '${item}').Password`),
  remove: vault(`Remove($vault.Retrieve('${SERVICE}', '${item}'))`),
});

/** The system's keychain, through its own commands. Items are named by UUIDs, which need no quoting. */
export class Keychain {
  readonly #commandsFor: (item: string) => Commands;

  constructor(
    private readonly env: NodeJS.ProcessEnv,
    platform: NodeJS.Platform = process.platform,
  ) {
    this.#commandsFor = platform === "darwin" ? macOS : platform === "win32" ? windows : secretService;
  }

  /** True only if it reads back: `security -i` exits with 0 when its command failed. */
  async write(item: string, secret: string): Promise<boolean> {
    if ((await this.#run("write", item, secret)) === undefined) return false;
    if ((await this.read(item)) === secret) return true;
    await this.remove(item);
    return false;
  }

  async read(item: string): Promise<string | undefined> {
    return (await this.#run("read", item))?.trim() || undefined;
  }

  async remove(item: string): Promise<boolean> {
    return (await this.#run("remove", item)) !== undefined;
  }

  #run(verb: Verb, item: string, secret?: string): Promise<string | undefined> {
    const { program, input, [verb]: args } = this.#commandsFor(item);
    return new Promise((resolve) => {
      const options = { env: this.env, timeout: TIME_LIMIT_MS, killSignal: "SIGKILL", windowsHide: true } as const;
      const child = execFile(program, args, options, (error, output) => resolve(error ? undefined : output));
      child.stdin?.on("error", () => {}).end(secret && input(secret));
    });
  }
}
