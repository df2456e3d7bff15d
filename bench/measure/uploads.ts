import { setTimeout as sleep } from "node:timers/promises";
import { actionsAt } from "@/e2e/access/http";
import { randomText } from "@/lib/base/ids";
import { loadConnection } from "@/lib/engine/registry/provider";
import { cancelBatch } from "@/lib/movements/batches/cancel";
import { getBatch } from "@/lib/movements/batches/get";
import { FORMATS } from "@/lib/platform/exports/addresses";
import { MAX_ROWS } from "@/lib/platform/imports/limits";
import { scopeOf } from "@/lib/platform/live/scope";
import { type Figure, median, milliseconds } from "../figures";
import { largeFile, largeOutput } from "../fill/uploads";
import { type Call, timeCall } from "../http";
import type { Stack } from "../stack";
import { payoutFile } from "./files";

/** The longest that a request waits, when it is made again and again until the work is done. */
async function longestWait(call: Call, pause: number, work: Promise<unknown>): Promise<number> {
  let [longest, done] = [0, false];
  const finish = () => {
    done = true;
  };
  for (work.then(finish, finish); !done; await sleep(pause)) longest = Math.max(longest, (await timeCall(call)).ms);
  return longest;
}

/** What the largest uploads do to the web app's other requests. */
export async function measureUploads({ url, cookie, ctx, connectionId }: Stack): Promise<Figure[]> {
  const call = actionsAt(url);
  const page = { url: `${url}/transactions`, headers: { cookie } };
  const figures: Figure[] = [];

  async function act(action: string, input: object) {
    const { outcome, text, value } = await call(`${action}Action`, { cookie, scope: scopeOf(ctx) }, input);
    if (outcome !== "allowed") throw new Error(`${action} was refused: ${text.slice(0, 300)}`);
    return value as { id: string; lineCount?: number; addedCount?: number };
  }

  async function watch<Value>(name: string, work: Promise<Value>): Promise<Value> {
    const [took, stall, wait] = await Promise.all([
      milliseconds(() => work),
      longestWait({ url: `${url}/api/health` }, 10, work),
      longestWait(page, 100, work),
    ]);
    figures.push(
      { name, value: took / 1000, unit: "s" },
      { name: "  longest wait for the health check", value: stall, unit: "ms", target: { atMost: 500 } },
      { name: "  longest wait for a page", value: wait, unit: "ms" },
    );
    return work;
  }

  const small: number[] = [];
  while (small.length < 11) {
    const input = { kind: "payout", text: payoutFile(10) };
    small.push(await milliseconds(() => act("uploadBatch", input)));
  }
  figures.push(
    { name: "The first upload of 10 rows", value: small[0] ?? 0, unit: "ms" },
    { name: "A later one", value: median(small), unit: "ms" },
  );
  await timeCall(page);
  await watch("No upload", sleep(5000));

  for (const format of FORMATS) {
    const name = `sample.${format}`;
    for (const kind of ["payout", "refund"] as const) {
      const file = await largeFile(kind, format);
      const { id } = await watch(`Uploading ${kind}s, ${format}`, act("uploadBatch", { kind, name, file }));
      const { layout, count, errorCount } = (await getBatch(ctx, id)).batch;
      if (!layout || count + errorCount !== MAX_ROWS) throw new Error("The draft lacks rows.");
      const choices = { id, headerRow: layout.headerRow, mapping: layout.mapping };
      if (kind === "payout") await watch(`Choosing their columns, ${format}`, act("mapBatchColumns", choices));
      await cancelBatch(ctx, id);
    }
    const statement = { account: randomText(8), name, file: await largeFile("statement", format) };
    await watch(`Importing a statement, ${format}`, act("importStatement", statement));
    const again = await watch(`Previewing it again, ${format}`, act("previewStatement", statement));
    if (again.lineCount !== MAX_ROWS || again.addedCount !== 0) throw new Error("The statement was misread.");
  }
  const file = largeOutput((await loadConnection(connectionId)).clientId);
  await watch("Uploading a collection run's output", act("uploadFile", { connectionId, name: "output.csv", file }));
  return figures;
}
