import { z } from "zod";
import { batchFiles } from "@/db/schema/batches";
import { authorize, type Context } from "@/lib/access/context";
import { chooseConnection } from "@/lib/connections/choose";
import { invalidField } from "@/lib/errors";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { idFilter } from "@/lib/lists/filters";
import { sha256 } from "@/lib/secrets/hash";
import { seal } from "@/lib/secrets/seal";
import { MAX_BYTES, TOO_LARGE } from "@/lib/sheets/limits";
import { insertDraftBatch } from "./draft";
import { readIntoBatch } from "./read";
import { changeBatch } from "./record";
import { BATCH_KINDS } from "./types";

const schema = z.object({
  idempotencyKey,
  kind: z.enum(BATCH_KINDS, "Choose payouts or refunds."),
  connectionId: idFilter,
  name: optional(line("a file's name", 255)),
  /** One of the next two. */
  file: z.instanceof(Blob, { error: "Choose a file." }).optional(),
  text: optional(z.string("Paste rows from a spreadsheet.")),
});

/** Makes a draft of a file or of pasted rows. Whatever is wrong inside it is shown on the draft. */
export async function uploadBatch(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { file, text, ...input } = parseInput(schema, raw);
  const { kind, name = "Pasted rows" } = input;
  authorize(ctx, `${kind}s.write`);
  if (file && text) throw invalidField("text", "Choose a file or paste rows, not both.");
  const source = file ?? (text && new Blob([text]));
  if (!source) throw invalidField("file", "Choose a file, or paste rows below.");
  if (source.size > MAX_BYTES) throw invalidField(file ? "file" : "text", TOO_LARGE);
  const bytes = Buffer.from(await source.arrayBuffer());
  const request = { ...input, content: sha256(bytes) };

  return createOnce(ctx, "batch", request, async (tx, id) => {
    const connectionId =
      kind === "payout" ? (await chooseConnection(tx, ctx, input.connectionId, "client_disbursement")).id : null;
    const batch = await insertDraftBatch(tx, ctx, { id, kind, name, connectionId, retryOf: null });
    await tx.insert(batchFiles).values({ batchId: id, sealedContent: seal([id, "content"], bytes.toString("base64")) });
    const read = await readIntoBatch(tx, batch, bytes, {});
    await changeBatch(tx, batch, ctx.actor, read, { type: "created", summary: `A batch of ${kind}s was uploaded` });
  });
}
