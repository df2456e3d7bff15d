import { parseArgs } from "node:util";
import { SettingsError } from "@/lib/settings";
import { Lifetime } from "./lifetime";
import { Stop } from "./output";

const USAGE = `Usage: paydesk <command>

  demo                 Database, sandbox, worker and web on this machine, with sample data
  serve [--no-worker]  Web and worker for production
  worker               A worker alone (needs DATABASE_URL)
  migrate              Bring the database up to date, and exit
  keys status          How many values each key seals
  keys rotate          Reseal every value under a new key, while Paydesk runs (see docs/keys.md)
  backup FILE          Write the database to a file, while Paydesk runs
  restore FILE         Restore one, and catch up from the providers before sending (see docs/backups.md)
  check payouts FILE   Read a file as an upload would, and print its rows and errors as JSON
  check statement FILE The same for a bank statement (see docs/files.md)

Settings come from the environment: see docs/settings.md.`;

async function run(life: Lifetime): Promise<void> {
  // These two have options of their own.
  const [first, ...rest] = process.argv.slice(2);
  if (first === "backup") return (await import("./commands/backup")).backup(life, rest);
  if (first === "restore") return (await import("./commands/restore")).restore(life, rest);

  const { positionals, values } = readArguments();
  if (values.help) return console.log(USAGE);
  const [command] = positionals;
  if (command === "check" && !values["no-worker"])
    return (await import("./commands/check")).check(positionals.slice(1), values);
  if (command === "keys" && Object.keys(values).length === 0)
    return (await import("./commands/keys")).keys(life, positionals.slice(1));
  if (positionals.length > 1 || values.sheet || values.dates || (values["no-worker"] && command !== "serve"))
    throw new Stop(USAGE);

  switch (command) {
    case "demo":
      return (await import("./commands/demo")).demo(life);
    case "serve":
      return (await import("./commands/serve")).serve(life, { worker: !values["no-worker"] });
    case "worker":
      return (await import("./commands/worker")).worker(life);
    case "migrate":
      return (await import("./commands/migrate")).migrateOnly(life);
    default:
      throw new Stop(command ? `There is no command "${command}".\n\n${USAGE}` : USAGE);
  }
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        sheet: { type: "string" },
        dates: { type: "string" },
        "no-worker": { type: "boolean" },
        help: { type: "boolean", short: "h" },
      },
    });
  } catch (error) {
    throw new Stop(`${(error as Error).message}\n\n${USAGE}`);
  }
}

const life = new Lifetime();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => life.end());

try {
  await Promise.race([run(life), life.ended]);
} catch (error) {
  console.error(error instanceof Stop || error instanceof SettingsError ? `\n${error.message}` : error);
  process.exitCode = 1;
}
await life.close();
process.exit();
