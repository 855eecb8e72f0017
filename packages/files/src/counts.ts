/** `1,234,567`. `Intl` would do this too, but takes long to load. */
export function formatExact(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 note` or `1,200 notes`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatExact(count)} ${count === 1 ? noun : plural}`;
}

/** `950`, `12.3k`, `4.5M` or `1.2B`. */
export function formatCount(count: number): string {
  if (count < 1000) return String(Math.round(count));
  const [size, suffix] = count >= 999.5e6 ? [1e9, "B"] : count >= 999.5e3 ? [1e6, "M"] : [1e3, "k"];
  const scaled = count / size;
  return `${Number(scaled.toFixed(scaled < 100 ? 1 : 0))}${suffix}`;
}

/** `950 B`, `12.3 kB` or `1.2 GB`. */
export function formatBytes(bytes: number): string {
  return `${formatCount(bytes)
    .replace("B", "G")
    .replace(/[kMG]?$/, " $&")}B`;
}

/** In the local time zone, such as `2026-03-01 23:05`. */
export function formatTime(atMs: number): string {
  return new Date(atMs - new Date(atMs).getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace("T", " ");
}
