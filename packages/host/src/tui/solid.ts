type Signal = <Value>(value: Value) => [() => Value, (next: Value) => void];

/** The parts of the TUI's own Solid that we draw with. OpenCode supplies them at run time. */
export interface Solid {
  createSignal: Signal;
  createEffect(effect: () => void): void;
  jsx(tag: string, properties: object): unknown;
}

const SPECIFIERS = ["solid-js", "@opentui/solid/jsx-runtime"];

export async function loadSolid(): Promise<Solid> {
  const literal = async (): Promise<object[]> => [
    // @ts-expect-error OpenCode rewrites this specifier, which it finds only when it is written out.
    await import("solid-js"),
    // @ts-expect-error As above.
    await import("@opentui/solid/jsx-runtime"),
  ];
  // OpenCode 2 resolves only its internal names for a package that was installed from a tarball.
  const internal = () =>
    Promise.all(SPECIFIERS.map((name) => import(`opentui:runtime-module:${encodeURIComponent(name)}`)));
  return Object.assign({}, ...(await internal().catch(literal)));
}
