import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNote, parseNote } from "./note-file";
import { isNearDuplicate } from "./same-note";

test.each([
  { name: "plain YAML", content: "---\nid: 007\ntags: [db, ci]\n---\nText" },
  { name: "CRLF", content: "---\r\nid: 007\r\ntags: [db, ci]\r\n---\r\nText\r\n" },
  { name: "other letter case and commas", content: "---\nID: '007'\nTags: db, ci,\n---\nText" },
  {
    name: "blank lines, spaces and comments",
    content: "\n--- \n# mine\nid: 007 # why\ntags:\n\t- db\n\t- ci\n--- \n\nText",
  },
  { name: "a colon in a value", content: "---\ntitle: Tests: a guide\nid: 007\ntags: [db, ci]\n---\nText" },
])("reads front matter with $name", ({ content }) => {
  expect(parseNote(content)).toMatchObject({ id: "007", tags: ["db", "ci"], text: "Text" });
});

test.each(["---\nid: [open\n---\nText", "---\nJust a rule\n---\nText", "---\na: [*nowhere]\n---\nText", "---\nid: 1"])(
  "keeps what is not front matter as text: %j",
  (content) => expect(parseNote(content)).toMatchObject({ id: undefined, text: content }),
);

test("reads back what it wrote", () => {
  const word = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom("a\n---\nb", "a\u2028b", "...", "~"));
  const text = fc.array(fc.oneof(word, fc.constantFrom("---", "id: x"))).map((lines) => lines.join("\n").trim());
  fc.assert(
    fc.property(fc.record({ id: word, title: word, text }), (fields) => {
      expect(parseNote(formatNote({ ...fields, tags: [], files: [] }))).toMatchObject(fields);
    }),
    { seed: 18 },
  );
});

test.each([
  ["Run the tests with pnpm.", "run tests with `pnpm`"],
  ["Deploys need the tunnel to be open", "Deploys always need the VPN tunnel to be open!"],
])("merges %j and %j", (one, other) => expect(isNearDuplicate(one, other)).toBe(true));

test.each([
  ["The dev server listens on port 3000", "The dev server listens on port 3001"],
  ["Use pnpm here, not npm", "Use npm here, not pnpm"],
  ["Run the migrations before the tests", "Never run the migrations before the tests"],
  ["Do retry failed uploads at once", "Do not retry failed uploads at once"],
  ["Clean the build folder with rm -r", "Clean the build folder with rm -R"],
  ["The nightly job writes to bucket a", "The nightly job writes to bucket b"],
  ["Deploy by heron", "Deploy by heron on Mondays, and by pelican otherwise"],
])("keeps %j apart from %j", (one, other) => {
  expect([isNearDuplicate(one, other), isNearDuplicate(other, one)]).toEqual([false, false]);
});
