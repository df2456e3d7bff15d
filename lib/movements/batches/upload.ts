import { z } from "zod";
import { batchFiles } from "@/db/schema/batches";
import { sha256 } from "@/lib/base/crypto/hash";
import { seal } from "@/lib/base/crypto/seal";
import { idempotencyKey } from "@/lib/base/input/fields";
import { parseInput } from "@/lib/base/input/parse";
import { BATCH_KINDS } from "@/lib/base/types/batches";
import { chooseConnection } from "@/lib/parties/stitch/choose";
import { authorize, type Context } from "@/lib/platform/access/context";
import { createOnce } from "@/lib/platform/idempotency/once";
import { PASTED, sourceBytes, sourceFields } from "@/lib/platform/imports/source";
import { idFilter } from "@/lib/platform/lists/filters";
import { insertDraftBatch } from "./draft";
import { readBatchFile } from "./read";
import { changeBatch } from "./record";

const schema = z.object({
  idempotencyKey,
  kind: z.enum(BATCH_KINDS, "Choose payouts or refunds."),
  connectionId: idFilter,
  ...sourceFields,
});

/** Makes a draft of a file or of pasted rows. Whatever is wrong inside it is shown on the draft. */
export async function uploadBatch(ctx: Context, raw: unknown): Promise<{ id: string }> {
  const { file, text, ...input } = parseInput(schema, raw);
  const { kind, name = PASTED } = input;
  authorize(ctx, `${kind}s.write`);
  const bytes = await sourceBytes(file, text);
  const request = { ...input, content: sha256(bytes) };
  const store = await readBatchFile(ctx, kind, bytes, {});

  return createOnce(ctx, "batch", request, async (tx, id) => {
    const connectionId =
      kind === "payout" ? (await chooseConnection(tx, ctx, input.connectionId, "client_disbursement")).id : null;
    const batch = await insertDraftBatch(tx, ctx, { id, kind, name, connectionId, retryOf: null });
    await tx.insert(batchFiles).values({ batchId: id, sealedContent: seal([id, "content"], bytes.toString("base64")) });
    const read = await store(tx, batch);
    await changeBatch(tx, batch, ctx.actor, read, { type: "created", summary: `A batch of ${kind}s was uploaded` });
  });
}
