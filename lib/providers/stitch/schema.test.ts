import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSchema, isIntrospectionType, isSpecifiedScalarType, parse, validate } from "graphql";
import { expect, onTestFinished, test } from "vitest";

const read = (name) => readFileSync(join(import.meta.dirname, name), "utf8");
const schema = buildSchema(read("schema.graphql"));
const ownTypes = Object.values(schema.getTypeMap()).filter(
  (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
);

test("every operation that the client sends is valid against the schema", () => {
  const sources = readdirSync(import.meta.dirname).filter((name) => /(?<!\.test)\.ts$/.test(name));
  const documents = sources.flatMap((name) =>
    [...read(name).matchAll(/graphql\(\s*`([^`]+)`/g)].map(([, text]) => text),
  );
  expect(documents.length).toBeGreaterThan(10);
  expect(validate(schema, parse(documents.join("\n")))).toEqual([]);
});

test("the generated types match the schema", () => {
  const fresh = join(tmpdir(), `${crypto.randomUUID()}.d.ts`);
  execFileSync("npx", ["gql.tada", "generate", "output", "--output", fresh]);
  onTestFinished(() => rmSync(fresh));
  expect(readFileSync(fresh, "utf8") === read("schema-types.d.ts"), "run: npm run generate").toBe(true);
});

test("every type is marked, and the manual lists each assumed one", () => {
  const manual = read("../../../docs/stitch.md");
  expect(ownTypes.filter((type) => !/^(documented|assumed)/.test(type.description ?? "")).map(String)).toEqual([]);
  expect(
    ownTypes.filter((type) => type.description.startsWith("assumed") && !manual.includes(`\`${type}\``)).map(String),
  ).toEqual([]);
});
