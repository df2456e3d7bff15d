import { parseArgs } from "node:util";
import type { Lifetime } from "./lifetime";
import { Stop } from "./output";

const FLAG = { type: "boolean" } as const;
const TEXT = { type: "string" } as const;

/** Every command's options, so that one may stand before its command or after it. */
const OPTIONS = {
  help: { ...FLAG, short: "h" },
  "no-worker": FLAG,
  json: FLAG,
  sheet: TEXT,
  dates: TEXT,
  replace: FLAG,
  check: FLAG,
  "catch-up": FLAG,
  since: TEXT,
  release: TEXT,
} as const;

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** One way to call Paydesk. Its `usage` is both what the help shows and what the arguments are matched with. */
export interface Form {
  /** Words in capitals stand for values, and brackets mark what may be left out: `restore FILE [--replace]`. */
  usage: string;
  does: string;
  /** It runs until it is told to stop. For any other, an interruption must not look like success. */
  lasting?: true;
  /** Gets the value of the operand in capitals, if it has one. */
  run(life: Lifetime, operand: string, options: Options): Promise<void>;
}

/** Runs the form that the arguments fit, or says what is wrong with them. */
export async function dispatch(life: Lifetime, forms: Form[], args: string[]): Promise<void> {
  const { positionals, values } = parse(forms, args);
  const [command] = positionals;
  const own = forms.filter((form) => shapeOf(form).words[0] === command);
  if (values.help) return console.log(help(own.length > 0 ? own : forms));
  if (own.length === 0) throw new Stop(command ? `There is no command "${command}".\n\n${help(forms)}` : help(forms));

  const given = Object.keys(values);
  const form = own.find((form) => fits(shapeOf(form), positionals, given));
  if (form) return run(life, form, positionals[shapeOf(form).words.findIndex(isValue)] ?? "", values);

  const stray = given.find((name) => !own.some((form) => shapeOf(form).allowed.includes(name)));
  const fault = stray ? `has no option --${stray}` : "does not take these arguments";
  throw new Stop(`"paydesk ${command}" ${fault}.\n\n${help(own)}`);
}

async function run(life: Lifetime, form: Form, operand: string, options: Options): Promise<void> {
  let finished = false;
  life.defer(() => {
    if (!finished && !form.lasting) process.exitCode = 1;
  });
  await form.run(life, operand, options);
  finished = true;
}

function parse(forms: Form[], args: string[]): { positionals: string[]; values: Options } {
  try {
    return parseArgs({ args, allowPositionals: true, options: OPTIONS });
  } catch (error) {
    throw new Stop(`${(error as Error).message}\n\n${help(forms)}`);
  }
}

interface Shape {
  words: string[];
  required: string[];
  allowed: string[];
}

function shapeOf({ usage }: Form): Shape {
  const names = (pattern: RegExp) => [...usage.matchAll(pattern)].map(([, name = ""]) => name);
  return {
    words: usage.replace(/ \[?--.*/, "").split(" "),
    required: names(/ --([a-z-]+)/g),
    allowed: names(/--([a-z-]+)/g),
  };
}

function isValue(word: string): boolean {
  return /^[A-Z]+$/.test(word);
}

function fits({ words, required, allowed }: Shape, positionals: string[], given: string[]): boolean {
  return (
    words.length === positionals.length &&
    words.every((word, index) => (isValue(word) ? positionals[index] : word === positionals[index])) &&
    required.every((name) => given.includes(name)) &&
    given.every((name) => allowed.includes(name))
  );
}

const USAGE_WIDTH = 26;

function help(forms: Form[]): string {
  const lines = forms.map(({ usage, does }) =>
    usage.length < USAGE_WIDTH
      ? `  ${usage.padEnd(USAGE_WIDTH)}${does}`
      : `  ${usage}\n  ${" ".repeat(USAGE_WIDTH)}${does}`,
  );
  return `Usage: paydesk <command>\n\n${lines.join("\n")}\n\nSettings come from the environment: see docs/settings.md.`;
}
