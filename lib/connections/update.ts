import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { authorize, type Context } from "@/lib/access/context";
import { ownedBy } from "@/lib/access/owned";
import { recordEvent } from "@/lib/events/record";
import { parseInput } from "@/lib/input/parse";
import { lockOrganization } from "@/lib/organizations/lock";
import { connectionId, connectionName, payee } from "./input";
import { ownConnection } from "./load";
import { nameConnection } from "./name";
import { describePayee, openSecret, sealSecret } from "./secrets";

export async function renameConnection(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const { id, name } = parseInput(z.object({ id: connectionId, name: connectionName }), raw);
  await db().transaction(async (tx) => {
    await lockOrganization(tx, ctx.organizationId);
    const before = await ownConnection(tx, ctx, id, "any");
    if (before.name === name) return;
    await nameConnection(tx, ctx, name, name);
    await tx.update(connections).set({ name }).where(eq(connections.id, id));
    const summary = `${before.name} was renamed to ${name}`;
    await recordEvent(tx, ctx, { subjectId: id, type: "connection.renamed", summary });
  });
  return { id };
}

/** Changes where new payments go. Links that Stitch already holds keep the old payee. */
export async function changePayee(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const { id, payee: next } = parseInput(z.object({ id: connectionId, payee }), raw);
  await db().transaction(async (tx) => {
    await lockOrganization(tx, ctx.organizationId);
    const before = openSecret(await ownConnection(tx, ctx, id), "sealedPayee");
    if (JSON.stringify(before) === JSON.stringify(next)) return;
    await tx
      .update(connections)
      .set({ sealedPayee: sealSecret(id, "sealedPayee", next) })
      .where(eq(connections.id, id));
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "connection.payee_changed",
      summary: "Payee was changed",
      detail: `From ${describePayee(before)} to ${describePayee(next)}.`,
    });
  });
  return { id };
}

export async function makeDefault(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "connections.write");
  await db().transaction(async (tx) => {
    await lockOrganization(tx, ctx.organizationId);
    const { isDefault, name } = await ownConnection(tx, ctx, id);
    if (isDefault) return;
    await tx.update(connections).set({ isDefault: false }).where(ownedBy(connections, ctx));
    await tx.update(connections).set({ isDefault: true }).where(eq(connections.id, id));
    const summary = `${name} became the default connection`;
    await recordEvent(tx, ctx, { subjectId: id, type: "connection.made_default", summary });
  });
}
