import { isRecord, type JsoncDocument, messageOf, type Problem } from "@opencode-gimbal/core";
import { withPlainIndent } from "@opencode-gimbal/files";
import { type Document, isMap, isNode, isScalar, Lexer, LineCounter, Parser, parseDocument, visit } from "yaml";

const MOST_NESTING = 32;
const MOST_ALIASES = 100;
const MOST_VALUES = 50_000;

export function parseYaml(source: string, file: string): JsoncDocument | Problem {
  const text = withPlainIndent(source.replace(/\r\n?/g, "\n"));
  const lineCounter = new LineCounter();
  const at = (offset: number) => ({ line: lineCounter.linePos(offset).line, column: lineCounter.linePos(offset).col });
  const tooDeep = { cause: `nests deeper than ${MOST_NESTING} levels.`, fix: "Flatten it." };
  const deepAt = findExcessNesting(text);
  if (deepAt !== undefined) return { file, line: text.slice(0, deepAt).split("\n").length, ...tooDeep };

  // The library's own search for repeated keys takes quadratic time.
  const options = { lineCounter, merge: true, uniqueKeys: false, prettyErrors: false, logLevel: "error" } as const;
  const document = parseDocument(text, options);
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const cause = error.code === "MULTIPLE_DOCS" ? "it holds several documents" : error.message;
    const fix = "Correct that line. Text that starts with {, ! or *, or holds a colon, needs quotes.";
    return { file, ...at(error.pos[0]), cause: `is not valid YAML: ${cause}.`, fix };
  }
  const oddity = findOddity(document);
  if (oddity) return { file, ...at(oddity.offset), cause: oddity.cause, fix: oddity.fix };

  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (thrown) {
    return { file, cause: `has aliases that cannot be expanded: ${messageOf(thrown)}.`, fix: "Write the values out." };
  }
  if (!fits(value, { left: MOST_VALUES }, 0)) {
    const cause = `expands to more than ${MOST_VALUES} values or ${MOST_NESTING} levels.`;
    return { file, cause, fix: "Use fewer aliases, and none inside its own anchor." };
  }
  if (!isRecord(value)) return { file, line: 1, cause: "does not hold keys and values.", fix: "Start with name:." };
  return {
    value,
    locate(path) {
      const parent = document.getIn(path.slice(0, -1), true);
      const key =
        isMap(parent) && parent.items.find((pair) => isScalar(pair.key) && pair.key.value === path.at(-1))?.key;
      const node = key || document.getIn(path, true);
      return isNode(node) && node.range ? at(node.range[0]) : undefined;
    },
  };
}

/** Composing a document recurses, so depth is checked first, with the parser, which keeps its own stack. */
function findExcessNesting(text: string): number | undefined {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    // The document and the innermost scalar are on the stack too.
    if (parser.stack.length > MOST_NESTING + 2) return parser.offset;
  }
  return undefined;
}

function findOddity(document: Document): { offset: number; cause: string; fix: string } | undefined {
  let found: ReturnType<typeof findOddity>;
  let aliases = 0;
  const note = (node: unknown, cause: string, fix: string) => {
    found = { offset: (isNode(node) && node.range?.[0]) || 0, cause, fix };
    return visit.BREAK;
  };
  visit(document, {
    Alias: (_, node) =>
      ++aliases > MOST_ALIASES ? note(node, `has more than ${MOST_ALIASES} aliases.`, "Use fewer.") : undefined,
    // `run: ! grep x` would lose its "!" without a word.
    Scalar: (_, node) => (node.tag === "!" ? note(node, 'has a value that starts with "!".', "Quote it.") : undefined),
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        if (!isScalar(key)) return note(key, "has a value that starts with {{.", "Put it in quotes.");
        const name = String(key.value);
        if (seen.has(name)) return note(key, `sets "${name}" twice.`, "Remove one.");
        seen.add(name);
      }
      return undefined;
    },
  });
  return found;
}

function fits(value: unknown, budget: { left: number }, depth: number): boolean {
  if (--budget.left < 0 || depth > MOST_NESTING) return false;
  return typeof value !== "object" || Object.values(value ?? {}).every((item) => fits(item, budget, depth + 1));
}
