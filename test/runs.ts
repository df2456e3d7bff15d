import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { runLines } from "@/db/schema/runs";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { collectMandate } from "@/lib/billing/collections/collect";
import { buildRun } from "@/lib/billing/runs/build";
import { fetchFiles } from "@/lib/billing/runs/fetch";
import { getRun } from "@/lib/billing/runs/get";
import { saveSftp } from "@/lib/billing/runs/save-sftp";
import { sendRun } from "@/lib/billing/runs/send";
import { uploadFile } from "@/lib/billing/runs/upload";
import { activeMandate } from "./mandates";
import { key, newMerchant, row } from "./merchant";
import { sandbox } from "./stack";

process.env.PAYDESK_ALLOWED_NETWORKS = "127.0.0.1/32";

/** A merchant with SFTP set up and collections of R 499 waiting, and short ways to put them through a run. */
export async function newCollector(count = 2) {
  const merchant = await newMerchant({ webhooks: false });
  const { ctx, client } = merchant;
  const connectionId = merchant.connection.id;
  const server = { ...(await sandbox.control("sftp", { clientId: client.id })), connectionId };
  await saveSftp(ctx, server);

  async function queue(input = {}) {
    const date = Number(addDays(dayOf(now(), ctx.timeZone), 5).slice(8));
    const mandateId = await activeMandate(merchant, "debicheck", { day: String(date > 30 ? 99 : date), ...input });
    await collectMandate(mandateId);
    return (await db().select().from(payments).where(eq(payments.mandateId, mandateId)))[0];
  }
  const waiting = [];
  for (let index = 0; index < count; index++) waiting.push(await queue());

  const build = async () => (await buildRun(ctx, { ...key(), connectionId })).id;
  const release = async (id, channel) =>
    (await sendRun(ctx, { id, channel, version: (await getRun(ctx, id)).version })).id;
  return {
    ...merchant,
    server,
    waiting,
    queue,
    build,
    release,
    downloaded: async () => release(await build(), "download"),
    run: async (id) => (await getRun(ctx, id)).run,
    statuses: () => Promise.all(waiting.map(async ({ id }) => (await row(id)).status)),
    /** Has the sandbox act, then fetches what it wrote. */
    async debits(action, more = {}) {
      await sandbox.control("debits", { action, clientId: client.id, ...more });
      await fetchFiles(connectionId);
    },
    upload: (text, more = {}) => uploadFile(ctx, { connectionId, name: "stitch.csv", file: new Blob([text]), ...more }),
  };
}

export const linesOf = (runId) => db().select().from(runLines).where(eq(runLines.runId, runId)).orderBy(runLines.line);

const product = (clientId, type) =>
  `RECORD_TYPE,CLIENT_ID,PRODUCT,CHANNEL,FILE_TYPE\nP,${clientId},COLLECTIONS,DEBICHECK,${type}\n`;

/** Each row is a record type, a line, a collection's reference and, if it failed, the reason. */
export function replyFile(clientId, batch, rows) {
  const lines = rows.map(
    ([type, line, reference, reason]) =>
      `${type},${line},${batch},${reference},,${reason ? `FAILED,DATA_VALIDATION_ERROR,${reason}` : "SUCCESS,,"}\n`,
  );
  const title =
    "RECORD_TYPE,LINE,EXTERNAL_BATCH_REFERENCE,EXTERNAL_COLLECTION_REFERENCE,CONTRACT_REFERENCE,STATUS,STATUS_CODE,STATUS_REASON";
  return `${product(clientId, "REPLY")}${title}\n${lines.join("")}RECORD_TYPE,TOTAL_RECORDS\nT,${rows.length}\n`;
}

/** Each row is a collection's reference, a status, a value unless it is R 499, and any settlement's reference. */
export function outputFile(clientId, rows) {
  const lines = rows.map(
    ([reference, status, value = "499.00", settlement = ""]) =>
      `D,,${reference},C-1,id-${reference},2027-01-25,${value},${status},,${settlement}\n`,
  );
  const title =
    "RECORD_TYPE,EXTERNAL_BATCH_REFERENCE,EXTERNAL_COLLECTION_REFERENCE,CONTRACT_REFERENCE,COLLECTION_ID,COLLECTION_DATE,VALUE,COLLECTION_STATUS,COLLECTION_REASON,SETTLEMENT_REFERENCE";
  const total = rows.reduce((sum, [, , value = "499"]) => sum + Number(value), 0).toFixed(2);
  return `${product(clientId, "OUTPUT")}${title}\n${lines.join("")}RECORD_TYPE,TOTAL_RECORDS,TOTAL_COLLECTION_VALUE\nT,${rows.length},${total}\n`;
}
