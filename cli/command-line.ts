import { Argument, Command, Option } from "commander";
import type { Lifetime } from "./lifetime";

/** These run until they are told to stop. For any other, an interruption must not look like success. */
const LASTING = ["demo", "dev", "serve", "worker"];

/** A command is loaded only when it is run, so that `check` and the help start without the rest of Paydesk. */
export function commandLine(life: Lifetime): Command {
  const paydesk = new Command("paydesk")
    .showHelpAfterError()
    .addHelpText("afterAll", "\nSettings come from the environment: see docs/settings.md.");
  const command = (name: string, does: string) => paydesk.command(name).description(does);

  let finished = false;
  paydesk.hook("preAction", (_, chosen) => {
    life.defer(() => {
      if (!finished && !LASTING.includes(chosen.name())) process.exitCode = 1;
    });
  });
  paydesk.hook("postAction", () => {
    finished = true;
  });

  command("demo", "Database, sandbox, worker and web on this machine, with sample data").action(async () =>
    (await import("./commands/demo")).demo(life),
  );

  command("dev", "The demo with hot reload, in a checkout").action(async () =>
    (await import("./commands/dev")).dev(life),
  );

  command("serve", "Web and worker for production")
    .option("--no-worker", "The web app alone")
    .action(async (options) => (await import("./commands/serve")).serve(life, options));

  command("worker", "A worker alone (needs DATABASE_URL)").action(async () =>
    (await import("./commands/worker")).worker(life),
  );

  command("doctor", "Check the settings, the database and each connection (see docs/doctor.md)")
    .option("--json", "Print the report as JSON")
    .action(async (options) => (await import("./commands/doctor")).doctor(life, options));

  command("rehearse", "Take a test connection through each feature, with R1 amounts (see docs/rehearsal.md)")
    .option("--connection <ID>", "The test connection, where there are several")
    .option("--only <FEATURES>", "These features, with commas between")
    .option("--wait <SECONDS>", "How long to wait for each step")
    .option("--play", "Have the demo's sandbox play the customer")
    .option("--report <FILE>", "Where to write the report")
    .option("--json", "Print the report as JSON")
    .action(async (options) => (await import("./commands/rehearse")).rehearse(life, options));

  command("migrate", "Bring the database up to date, and exit").action(async () =>
    (await import("./commands/migrate")).migrateOnly(life),
  );

  command("keys", "Count the values that each key seals, or reseal them all while Paydesk runs (see docs/keys.md)")
    .addArgument(new Argument("<status|rotate>").choices(["status", "rotate"]))
    .action(async (action) => (await import("./commands/keys")).keys(life, action));

  command("backup <FILE>", "Write the database to a file, while Paydesk runs").action(async (file) =>
    (await import("./commands/backup")).backup(life, file),
  );

  command("restore [FILE]", "Restore or check a backup, or hold sending after a restore (see docs/backups.md)")
    .option("--replace", "Restore FILE over existing data")
    .addOption(new Option("--check", "Only check that FILE is whole").conflicts("replace"))
    .addOption(new Option("--catch-up", "Hold sending after a restore by other means").conflicts(["replace", "check"]))
    .option("--since <TIME>", "With --catch-up, the time to which the database went back")
    .addOption(
      new Option("--release <CONNECTION>", "Lift the hold of a connection that cannot catch up").conflicts([
        "replace",
        "check",
        "catchUp",
      ]),
    )
    .action(async (file: string | undefined, { replace = false, check, catchUp, since, release }, self: Command) => {
      if (Boolean(file) === (catchUp || release !== undefined))
        self.error("error: give one of FILE, --catch-up and --release");
      if (since !== undefined && !catchUp) self.error("error: --since goes with --catch-up");
      const restore = await import("./commands/restore");
      if (file) return check ? restore.checkFile(file) : restore.restoreFile(life, file, replace);
      return catchUp ? restore.hold(life, since) : restore.release(life, release);
    });

  command("check", "Read a file as an upload would, and print JSON (see docs/files.md)")
    .addArgument(
      new Argument("<KIND>", "What the file holds").choices(["payouts", "statement", "customers", "invoices"]),
    )
    .argument("<FILE>", "CSV or xlsx; for a statement also OFX, MT940 or CAMT.053")
    .option("--sheet <NAME>", "The workbook's sheet to read")
    .addOption(new Option("--dates <ORDER>", "The order of day, month and year").choices(["dmy", "mdy", "ymd"]))
    .option("--accept-gap", "Read a statement whose balances do not add up, with a warning")
    .action(async (kind, file, options) => (await import("./commands/check")).check(kind, file, options));

  return paydesk;
}
