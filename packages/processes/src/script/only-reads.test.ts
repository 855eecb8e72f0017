import { expect, test } from "vitest";
import { onlyReads } from "./only-reads";

test.each([
  "ls -la && cat a.txt | wc -l",
  "git -C x log --oneline 2>&1",
  "grep -r x . 2>/dev/null",
  "sed -n 1,9p a",
  "find . -name x",
])("%j only reads", (script) => expect(onlyReads(script, "/app")).toBe(true));

test.each([
  "echo x > a",
  "ls; rm a",
  "echo $(rm a)",
  "sed -i s/a/b/ a",
  "find . -delete",
  "git checkout .",
  "ls | xargs rm",
  "npm test",
  "sort -o a b",
])("%j may write", (script) => expect(onlyReads(script, "/app")).toBe(false));
