import { db } from "@/db/client";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { AppError, found } from "@/lib/errors";
import { isId } from "@/lib/ids";
import { hurryInstructions } from "@/lib/instructions/hurry";
import { ProviderError } from "@/lib/providers/errors";
import { pollStatus } from "./poll";
import { movementKind, tableOf } from "./tables";

/** Asks the provider about a movement now, and stops anything unsent about it from waiting out its backoff. */
export async function checkStatus(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "status.check");
  const table = tableOf(isId(id) ? id : "");
  found(
    await db()
      .select({ id: table.id })
      .from(table)
      .where(ownedRow(table, ctx, id)),
    movementKind(id),
  );

  await hurryInstructions(id);
  await pollForPerson(id);
}

/** A poll whose failure someone is waiting to read. */
export async function pollForPerson(id: string): Promise<void> {
  try {
    await pollStatus(id);
  } catch (error) {
    if (error instanceof ProviderError) throw new AppError("conflict", `Stitch could not be asked. ${error.message}`);
    throw error;
  }
}
