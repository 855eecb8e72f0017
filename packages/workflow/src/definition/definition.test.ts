import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { project } from "../../test/project";
import { bindCommand } from "./bind-command";
import { loadCatalog, requireWorkflow } from "./catalog";
import { parseCondition } from "./condition";
import { checkInputs, parseInputs } from "./inputs";
import { parseYaml } from "./yaml-file";

const HEAD = "name: w\ndescription: d\n";
const withSteps = (...steps) => `${HEAD}steps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;
const script = (fields = "", id = "a") => `{ id: ${id}, type: script, run: x, ${fields} }`;
const load = (text, files = {}) =>
  requireWorkflow("w", loadCatalog(project({ ".opencode/workflows/w.yaml": text, ...files }), {}))[0];
const bomb = ["a: &a [x,x,x,x,x,x,x,x,x]", ..."bcdefgh"].reduce(
  (text, name, at) => `${text}\n${name}: &${name} [${Array(9).fill(`*${"abcdefg"[at - 1]}`)}]`,
);

test.each([
  ["a misspelt key", withSteps(script("neds: [b]")), /w.yaml:4:\d+: steps.0.neds .* Did you mean "needs"/],
  ["a key of another type", withSteps(script("prompt: x")), /steps.0.prompt is not a setting. Remove it/],
  ["an unknown type", withSteps("{ id: a, type: shell }"), /:4:\d+: steps.0.type .* one of script/],
  ["a missing key", withSteps("{ id: a, type: script }"), /:4:5: steps.0.run is missing/],
  ["a time with no unit", withSteps(script("timeout: 30")), /timeout .* such as 90s/],
  ["a repeated id", withSteps(script(), script()), /:5:\d+: steps.1.id is used twice/],
  ["a repeated key", `${withSteps(script())}name: v`, /:5:1: sets "name" twice/],
  ["a cycle", withSteps(script("needs: b"), script("needs: a", "b")), /cycle: a → b → a/],
  ["a missing need", withSteps(script("needs: [b]")), /"b", which is no step/],
  ["an unknown input", withSteps(script("cwd: '{{inputs.x}}'")), /cwd names "x", which is no input/],
  ["a later step's output", withSteps(script("when: steps.b.output"), script("", "b")), /has not run by then/],
  ["a bad condition", withSteps(script("when: 1 = 1")), /when is not a condition. Put ==/],
  ["an unquoted placeholder", withSteps("run: {{inputs.x}}"), /:4:\d+: has a value that starts with {{/],
  ["an unquoted !", withSteps("run: ! grep x"), /starts with "!"/],
  ["an unquoted negation", withSteps("when: !inputs.x"), /:4:\d+: is not valid YAML/],
  ["a version as a number", `${withSteps(script())}inputs: { v: { default: 1.10 } }`, /default must be text/],
  [
    "text in arithmetic",
    `${withSteps("{ id: a, type: script, run: '$(({{inputs.v}}))' }")}inputs: { v: {} }`,
    /arithmetic/,
  ],
  ["writes beside a shell", withSteps("{ id: a, type: agent, prompt: p, tools: shell, writes: a }"), /has the shell/],
  ["a missing skill", withSteps("{ id: a, type: skill, skill: s }"), /names no skill/],
  ["a missing schema", withSteps("{ id: a, type: agent, prompt: p, output: s.json }"), /names no file/],
  ["itself nested", withSteps("{ id: a, type: workflow, workflow: w }"), /:4:\d+: steps.0.workflow forms a cycle/],
  ["a nested input left out", withSteps("{ id: a, type: workflow, workflow: spec }"), /inputs.request is missing/],
  ["a Markdown fence", `\`\`\`yaml\n${HEAD}`, /:1:1: starts with a Markdown fence/],
  ["two documents", `${HEAD}---\n${HEAD}`, /several documents/],
  ["deep nesting", `a: ${"[".repeat(100_000)}`, /:1:1: nests deeper than 32/],
  ["an alias bomb", bomb, /aliases that cannot be expanded/],
  ["an alias in its own anchor", "a: &a [*a]", /alias/],
  ["too many aliases", `a: &a x\nb: [${Array(101).fill("*a")}]`, /:2:\d+: has more than 100 aliases/],
  ["a huge file", "#".repeat(300_000), /larger than 256 kB/],
])("refuses %s", (_, text, message) => expect(() => load(text)).toThrow(message));

test("workflows nest five deep at most", () => {
  const nest = (name, inner) =>
    withSteps(`{ id: a, type: workflow, workflow: ${inner} }`).replace("name: w", `name: ${name}`);
  const files = [1, 2, 3, 4, 5].map((n) => [
    `.opencode/workflows/${n}.yml`,
    nest(`w${n}`, n < 5 ? `w${n + 1}` : "spec"),
  ]);
  expect(() => load(nest("w", "w1"), Object.fromEntries(files))).toThrow(/4.yml:4:\d+: .* deeper than 5/);
});

test("steps are put in order, and a file as Windows saves it reads the same", () => {
  const text = withSteps(`&first ${script("needs: b, timeout: 1.5m")}`, "{ <<: *first, id: b, needs: [] }");
  expect(load(text).steps).toMatchObject([{ id: "b", timeout: 90_000 }, { id: "a" }]);
  expect(load(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(load(text));
  expect(load(text.replace(/^ +|(?<=^\w+:) /gm, (spaces) => "\u00a0".repeat(spaces.length)))).toEqual(load(text));
});

test("with no exit code named, an ability takes any and a workflow only 0", () => {
  const text = withSteps(script());
  const root = project({ ".opencode/abilities/w/ability.yaml": `${text}triggers: { keywords: [go] }` });
  expect(requireWorkflow("w", loadCatalog(root, {}))[0].steps[0].validation.exit_code).toBe("any");
  expect(load(text).steps[0].validation.exit_code).toBe(0);
});

test("no text makes the YAML reader throw", () => {
  const pieces = fc.constantFrom(..."[]{}:,-?!|>#\"'\n\t ", "a", "&a ", "*a", "<<: ", "!!set ", "---\n");
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 20 }), (text) => {
      const result = parseYaml(text, "f");
      return "value" in result || result.cause.length > 0;
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("inputs are typed, checked and given their defaults", () => {
  const inputs =
    "inputs: { what: { required: true, pattern: '^[a-z ]+$' }, n: { type: number, default: 1 }, dry: { type: boolean } }";
  const workflow = load(withSteps(script()) + inputs);
  const read = (text) => checkInputs(workflow, parseInputs(workflow, text));
  expect(read("--n=-2.5 dry=TRUE free text")).toEqual({ what: "free text", n: -2.5, dry: true });
  expect(read('what="a b"')).toEqual({ what: "a b", n: 1 });
  expect(() => read("")).toThrow('needs the input "what"');
  expect(() => read("n=1,5 a")).toThrow("must be a number");
  expect(() => read("A")).toThrow("must match");
  expect(() => read("wat=a")).toThrow('Did you mean "what"?');
  expect(() => read("what=a b")).toThrow("no input for the text");
});

test.each([
  ["inputs.env == 'prod' && inputs.n > 9", true],
  ['{{ inputs.env }} != "prod" || !inputs.unset', true],
  ["true || false && false", true],
  ["inputs.off", false],
  ["inputs.off == false && inputs.n <= 9", false],
])("the condition %s is %s", (source, wanted) => {
  const values = { "inputs.env": "prod", "inputs.n": 10, "inputs.off": false };
  expect(parseCondition(source).holds((reference) => values[reference])).toBe(wanted);
});

test("conditions agree with JavaScript's", () => {
  const term = fc.constantFrom("true", "false", "!true", "1 < 2", "2 <= 1", "'a' == 'a'", "1 != 1");
  fc.assert(
    fc.property(term, fc.array(fc.tuple(fc.constantFrom("&&", "||"), term)), (first, rest) => {
      const source = [first, ...rest.flat()].join(" ");
      return parseCondition(source).holds(() => undefined) === new Function(`return ${source}`)();
    }),
    { seed: 1 },
  );
});

test("a value reaches the shell as it is, wherever its placeholder stands", () => {
  const template = `# it's a comment
printf '<%s>' {{inputs.v}} "{{inputs.v}}" '{{inputs.v}}' "$(printf '%s.' {{inputs.v}})" \\'{{inputs.v}} {{.Id}}
cat <<END
it's {{inputs.v}}
END
printf %s {{inputs.v}}`;
  const { command, variables } = bindCommand(template);
  const pieces = fc.constantFrom(..."'\"`\\ \n*;&|$", "$(echo ran)", "{{inputs.v}}", "\nEND\n");
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (value) => {
      const env = { PATH: process.env.PATH, ...Object.fromEntries(variables.map(({ name }) => [name, value])) };
      expect(spawnSync("sh", ["-c", command], { env, encoding: "utf8" }).stdout).toBe(
        `<${value}><${value}><${value}><${value}.><'${value}><{{.Id}}>it's ${value}\n${value}`,
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("an ability's settings are the defaults of its steps", () => {
  const settings = "settings: { timeout: 2m, enforcement: strict, on_failure: ask }";
  expect(load(withSteps(script(), script("timeout: 1s, on_failure: stop", "b")) + settings).steps).toMatchObject([
    { timeout: 120_000, on_failure: "ask" },
    { timeout: 1000, on_failure: "stop" },
  ]);
});
