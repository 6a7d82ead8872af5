import { expect, test } from "vitest";
import { add, convert, defineMigrations, move, remove, rename } from "wend/migrate";
import { editText, parseText } from "wend/text";

function migrated(text, steps, versionAt = null, format = "yaml") {
  const plan = defineMigrations({ versionAt, versions: [{ version: 1, steps }] });
  return editText(text, (data) => plan.migrate(data, { from: 0 }), { format });
}

test.each([
  [["rev"], "rev: 1\n"],
  [["_v"], "_v: 1\n"],
  [["meta", "version"], "meta:\n  version: 1\n"],
])("the stamp at %j inherits nothing", (versionAt, stamp) => {
  expect(migrated("name: a\nscale: 1.0 # zoom\n", [remove("scale")], versionAt)).toBe(`name: a\n${stamp}`);
});

test.each(["schemaRev", "edition"])("the stamp %s takes no comment from another level", (key) => {
  const text = '{\n  "options": {\n    "depth": 1, /* folders */\n    "a": 2\n  }\n}';
  expect(migrated(text, [remove(["options", "depth"])], [key], "json")).not.toContain("folders");
});

test.each([true, null, 0, "", [], {}].map((value) => [value]))("%j needs more than equality", (value) => {
  const json = JSON.stringify(value);
  const text = `old: ${json} # why\nbox:\n  a: x\n`;
  expect(migrated(text, [remove("old"), add("fresh", value)])).not.toContain("why");
  expect(migrated(text, [remove("old"), add(["box", "fresh"], value)])).not.toContain("why");
  expect(migrated(text, [remove("old"), add("more", { fresh: value, b: "y" })])).not.toContain("why");
  expect(migrated(text, [rename("old", "fresh")])).toBe(text.replace("old", "fresh"));
  expect(migrated(text, [move("old", ["box", "oldOne"])])).toContain(`oldOne: ${json} # why`);
  expect(migrated(text, [move("old", ["more", "fresh"])])).toContain(`fresh: ${json} # why`);
});

test("a value that is moved and converted keeps its comments", () => {
  const steps = [move("port", ["net", "listen"]), convert(["net", "listen"], Number)];
  expect(migrated('a: 1\n# keep me\nport: "80" # why\n', steps)).toBe("a: 1\nnet:\n  # keep me\n  listen: 80 # why\n");
  expect(migrated('# keep me\nport: "80" # why', steps)).toMatch(/# keep me\n[^#]*listen: 80 # why/);
  expect(migrated('{\n  "port": "80" // why\n}', steps, null, "json")).toContain('"listen": 80 // why');
  expect(migrated('port: "80" # why\nb: "80" # other\n', [...steps, remove("b")])).not.toContain("#");
});

test("items keep their comments where one hands most of its members to the next", () => {
  const text = "# one\n- a: {x: p, z: q}\n  k: 1\n# two\n- j: 2\n";
  expect(editText(text, ([{ a, ...first }, second]) => [first, { ...second, a }], { format: "yaml" })).toBe(
    "# one\n- k: 1\n# two\n- j: 2\n  a: {x: p, z: q}\n",
  );
});

test("YAML that is read as JSON gets a hint", () => {
  expect(() => editText("a: 1\n", (data) => data)).toThrow('If this is YAML, give editText { format: "yaml" }');
  expect(() => parseText("# list\r\n- 1\r\n")).toThrow('give parseText { format: "yaml" }');
  expect(() => parseText('{"a": 1 "b": 2}')).toThrow(/^(?!.*YAML).*expected ','/);
});
