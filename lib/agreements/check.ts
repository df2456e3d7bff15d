import { db } from "@/db/client";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { AppError, found } from "@/lib/errors";
import { hurryInstructions } from "@/lib/instructions/hurry";
import { caught, ProviderError } from "@/lib/providers/errors";
import type { Agreement, AgreementKind } from "./kind";
import { pollAgreement } from "./poll";

/** Asks the provider about an agreement now, and stops anything unsent about it from waiting out its backoff. */
export async function checkAgreement<Row extends Agreement, Facts>(
  ctx: Context,
  kind: AgreementKind<Row, Facts>,
  id: string,
): Promise<void> {
  authorize(ctx, "status.check");
  const { table, noun } = kind;
  found(
    await db()
      .select({ id: table.id })
      .from(table)
      .where(ownedRow(table, ctx, id)),
    noun,
  );

  await hurryInstructions(id);
  const failure = await caught(pollAgreement(kind, id));
  if (failure instanceof ProviderError) throw new AppError("conflict", `Stitch could not be asked. ${failure.message}`);
}
