import { afterEach, expect, test, vi } from "vitest";
import { dispatch } from "./command-line";
import { FORMS } from "./forms";
import { Lifetime } from "./lifetime";

afterEach(() => {
  process.exitCode = undefined;
  vi.restoreAllMocks();
});

/** The form that a line picks, and what it is given. */
async function read(line: string) {
  let picked: unknown[] | undefined;
  const forms = FORMS.map((form) => ({
    ...form,
    run: async (_, operand, options) => {
      picked = [form.usage.replace(/ \[.*/, ""), operand, { ...options }];
    },
  }));
  await dispatch(new Lifetime(), forms, line.split(" ").filter(Boolean));
  return picked;
}

test.each([
  ["demo", "demo", "", {}],
  ["--no-worker serve", "serve", "", { "no-worker": true }],
  ["doctor --json", "doctor", "", { json: true }],
  ["keys rotate", "keys rotate", "", {}],
  ["backup keys", "backup FILE", "keys", {}],
  ["restore a --replace", "restore FILE", "a", { replace: true }],
  ["restore --check a", "restore FILE --check", "a", { check: true }],
  ["restore --catch-up --since=then", "restore --catch-up", "", { "catch-up": true, since: "then" }],
  ["restore --release con_1", "restore --release CONNECTION", "", { release: "con_1" }],
  ["check statement a --dates mdy --sheet b", "check statement FILE", "a", { dates: "mdy", sheet: "b" }],
])("paydesk %s", async (line, ...expected) => {
  expect(await read(line)).toEqual(expected);
});

test.each([
  ["", /^Usage: paydesk <command>/],
  ["dcotor", /There is no command "dcotor"/],
  ["demo --json", /"paydesk demo" has no option --json/],
  ["demo --fast", /Unknown option '--fast'/],
  ["backup", /"paydesk backup" does not take these arguments.*backup FILE/s],
  ["backup a b", /does not take these arguments/],
  ["keys", /keys status.*keys rotate/s],
  ["restore a --replace --check", /does not take these arguments/],
  ["restore a --catch-up", /does not take these arguments/],
  ["restore --since then", /does not take these arguments/],
])("paydesk %s is refused", async (line, message) => {
  await expect(read(line)).rejects.toThrow(message);
});

test("help for a command shows its forms alone, and runs nothing", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  expect(await read("restore a --help")).toBeUndefined();
  expect(log.mock.calls[0][0]).toContain("restore --release CONNECTION");
  expect(log.mock.calls[0][0]).not.toContain("serve");
});

test.each([
  ["backup a", 1],
  ["serve", undefined],
])("paydesk %s, when interrupted, exits with %s", async (line, code) => {
  const life = new Lifetime();
  void dispatch(
    life,
    FORMS.map((form) => ({ ...form, run: () => new Promise(() => {}) })),
    line.split(" "),
  );
  await life.close();
  expect(process.exitCode).toBe(code);
});
