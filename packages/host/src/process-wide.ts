/** One value for all projects and all installed copies in this process, made by the first that asks. */
export function processWide<Value>(name: string, make: () => Value): Value {
  const shared = globalThis as Record<symbol, unknown>;
  const key = Symbol.for(`opencode-gimbal.${name}`);
  shared[key] ??= make();
  return shared[key] as Value;
}
