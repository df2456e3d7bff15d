// `npm run bench`: see docs/performance.md.
import "@/lib/operations/features";
import { cpus, totalmem } from "node:os";
import { Lifetime } from "@/cli/lifetime";
import { log } from "@/lib/base/logging/log";
import { describe, type Figure } from "./figures";
import { measureExport } from "./measure/export";
import { measureFiles } from "./measure/files";
import { measureInvoices } from "./measure/invoices";
import { measureLedger } from "./measure/ledger";
import { measureLive } from "./measure/live";
import { measureMemory } from "./measure/memory";
import { againstBare, againstMillion, type Timings, timePages } from "./measure/pages";
import { measureRefunds } from "./measure/refunds";
import { measureScripts } from "./measure/scripts";
import { measureStart } from "./measure/start";
import { measureUploads } from "./measure/uploads";
import { measureWebhooks } from "./measure/webhooks";
import { readOptions } from "./options";
import { benchDir, type Stack, startStack } from "./stack";

const MILLION = 1_000_000;
const MEASURES = {
  ledger: measureLedger,
  webhooks: measureWebhooks,
  export: measureExport,
  live: measureLive,
  scripts: measureScripts,
  refunds: measureRefunds,
  files: measureFiles,
  invoices: measureInvoices,
  uploads: measureUploads,
  memory: measureMemory,
};

const { payments, only, reuse } = readOptions();
// The servers' logs stay at their default level.
log.level = "warn";
const environment = { ...process.env };
let life = new Lifetime();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => life.end(new Error("Interrupted.")));

function print(figures: Figure[]): void {
  console.log(`\n${figures.map(describe).join("\n")}`);
}

async function withStack<Value>(size: number, work: (stack: Stack) => Promise<Value>): Promise<Value> {
  life = new Lifetime();
  try {
    console.log(`\n${size.toLocaleString("en")} payments. Data and logs: ${benchDir(size)}`);
    return await Promise.race([startStack(life, size, reuse).then(work), life.ended as Promise<never>]);
  } finally {
    await life.close();
  }
}

async function timeAndPrintPages(stack: Stack): Promise<Timings> {
  const timings = await timePages(stack);
  print(againstBare(timings));
  return timings;
}

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.version}`,
);
const million = payments > MILLION && only.includes("pages") ? await withStack(MILLION, timeAndPrintPages) : null;
if (only.some((part) => part !== "start")) {
  await withStack(payments, async (stack) => {
    if (million) print(againstMillion(await timePages(stack), million));
    else if (only.includes("pages")) await timeAndPrintPages(stack);
    for (const [part, measure] of Object.entries(MEASURES)) {
      if (only.some((wanted) => wanted === part)) print(await measure(stack));
    }
  });
}
if (only.includes("start")) print(await measureStart(environment));
process.exit(0);
