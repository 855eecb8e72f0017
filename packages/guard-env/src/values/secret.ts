export interface Entry {
  key: string;
  value: string;
}

export interface Secret extends Entry {
  /** A word or a short number, which also occurs by chance: it is masked only beside its key, or inside a URL. */
  ordinary: boolean;
  /** Its file is UTF-16, so encoding that file gives other text. */
  wide?: boolean;
}
