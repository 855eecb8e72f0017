/** A name that is safe as a file's, on any system. */
export function slug(name: string): string {
  const words = name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}._]+/gu, "-");
  return words.slice(0, 64).replace(/^[-.]+|[-.]+$/g, "");
}
