import type { Form } from "./command-line";

// A command is loaded only when it is run, so that `check` and the help start without the rest of Paydesk.
const check = () => import("./commands/check");
const keys = () => import("./commands/keys");
const restore = () => import("./commands/restore");

export const FORMS: Form[] = [
  {
    usage: "demo",
    does: "Database, sandbox, worker and web on this machine, with sample data",
    lasting: true,
    run: async (life) => (await import("./commands/demo")).demo(life),
  },
  {
    usage: "dev",
    does: "The demo with hot reload, in a checkout",
    lasting: true,
    run: async (life) => (await import("./commands/dev")).dev(life),
  },
  {
    usage: "serve [--no-worker]",
    does: "Web and worker for production",
    lasting: true,
    run: async (life, _, options) => (await import("./commands/serve")).serve(life, { worker: !options["no-worker"] }),
  },
  {
    usage: "worker",
    does: "A worker alone (needs DATABASE_URL)",
    lasting: true,
    run: async (life) => (await import("./commands/worker")).worker(life),
  },
  {
    usage: "doctor [--json]",
    does: "Check the settings, the database and each connection (see docs/doctor.md)",
    run: async (life, _, options) => (await import("./commands/doctor")).doctor(life, options),
  },
  {
    usage: "migrate",
    does: "Bring the database up to date, and exit",
    run: async (life) => (await import("./commands/migrate")).migrateOnly(life),
  },
  {
    usage: "keys status",
    does: "How many values each key seals",
    run: async (life) => (await keys()).keys(life, "status"),
  },
  {
    usage: "keys rotate",
    does: "Reseal every value under a new key, while Paydesk runs (see docs/keys.md)",
    run: async (life) => (await keys()).keys(life, "rotate"),
  },
  {
    usage: "backup FILE",
    does: "Write the database to a file, while Paydesk runs",
    run: async (life, file) => (await import("./commands/backup")).backup(life, file),
  },
  {
    usage: "restore FILE [--replace]",
    does: "Restore one; with --replace, over existing data (see docs/backups.md)",
    run: async (life, file, { replace = false }) => (await restore()).restoreFile(life, file, replace),
  },
  {
    usage: "restore FILE --check",
    does: "Only check that the file is whole",
    run: async (_, file) => (await restore()).checkFile(file),
  },
  {
    usage: "restore --catch-up [--since TIME]",
    does: "Hold sending after a restore by other means",
    run: async (life, _, { since }) => (await restore()).hold(life, since),
  },
  {
    usage: "restore --release CONNECTION",
    does: "Lift the hold of a connection that cannot catch up",
    run: async (life, _, { release = "" }) => (await restore()).release(life, release),
  },
  {
    usage: "check payouts FILE [--sheet NAME] [--dates dmy|mdy|ymd]",
    does: "Read a file as an upload would, and print its rows and errors as JSON",
    run: async (_, file, options) => (await check()).check("payouts", file, options),
  },
  {
    usage: "check statement FILE [--sheet NAME] [--dates dmy|mdy|ymd]",
    does: "The same for a bank statement (see docs/files.md)",
    run: async (_, file, options) => (await check()).check("statement", file, options),
  },
];
