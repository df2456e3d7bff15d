import { eq } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Connection, connections } from "@/db/schema/connections";
import { softySyncs } from "@/db/schema/softycomp";
import { authorize, type Context } from "@/lib/access/context";
import { newRow } from "@/lib/access/owned";
import type { Mode } from "@/lib/access/types";
import { now } from "@/lib/clock";
import { connectionsOf } from "@/lib/connections/choose";
import { clearRejection, hurryConnection, isRejection } from "@/lib/connections/health";
import { connectionId, connectionName } from "@/lib/connections/input";
import { ownConnection } from "@/lib/connections/load";
import { nameConnection } from "@/lib/connections/name";
import { AppError, invalidField } from "@/lib/errors";
import { type NewEvent, recordEvent } from "@/lib/events/record";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, line, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { lockOrganization } from "@/lib/organizations/lock";
import { caught, ProviderError } from "@/lib/providers/errors";
import { identifyCompany } from "@/lib/providers/softycomp/token";
import type { SoftyApi, SoftyCredentials } from "@/lib/providers/softycomp/types";
import { seal } from "@/lib/secrets/seal";
import { settings } from "@/lib/settings";
import { softyApiAt, softyApiFor, syncSoon } from "./connection";

const credentialsInput = z.object({ apiKey: line("the API key", 50), apiSecret: line("the API secret", 50) });

const addition = credentialsInput.extend({
  idempotencyKey,
  mode: z.enum(["test", "live"], "Choose test or live."),
  name: optional(connectionName),
});

/** Tests a Softy Comp key and, if it works, connects it and starts the import. */
export async function connectSoftyComp(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const { mode, name: wanted, idempotencyKey: key, ...credentials } = parseInput(addition, raw);
  if (mode === "live" && settings().PAYDESK_SANDBOX_URL) {
    throw invalidField("mode", "The demo takes test credentials only, since anyone may sign in to it.");
  }
  const clientId = await prove(mode, softyApiAt(mode, credentials));

  const request = { idempotencyKey: key, clientId };
  return createOnce(ctx, "connection", request, async (tx, id) => {
    const owner = { ...ctx, mode };
    await lockOrganization(tx, ctx.organizationId);
    const twin = (await connectionsOf(tx, owner, "softycomp")).find((other) => other.clientId === clientId);
    if (twin) {
      throw invalidField(
        "apiKey",
        `This profile is already connected, as ${twin.name}. To change its key or secret, open it and choose Replace credentials.`,
      );
    }
    const name = await nameConnection(tx, owner, wanted, "Softy Comp");
    await tx.insert(connections).values({
      ...newRow("connection", owner),
      id,
      provider: "softycomp",
      name,
      clientId,
      scopes: [],
      tokenAt: now(),
      sealedCredentials: sealCredentials(id, credentials),
    });
    await tx.insert(softySyncs).values({ id, dueAt: now() });
    await recordEvent(tx, owner, {
      subjectId: id,
      type: "connection.created",
      summary: `${name} was connected to Softy Comp`,
    });
  });
}

/** Replaces the key and secret. The old ones stay in use until the new ones are proven. */
export async function rotateSoftyComp(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const { id, ...credentials } = parseInput(credentialsInput.extend({ id: connectionId }), raw);
  const connection = await ownConnection(db(), ctx, id, "softycomp");
  if ((await prove(connection.mode, softyApiAt(connection.mode, credentials))) !== connection.clientId) {
    throw invalidField("apiKey", "This key belongs to another Softy Comp profile. Add it as a new connection.");
  }
  const event = { type: "connection.rotated", summary: "Credentials were replaced" };
  await pass(ctx, connection, event, sealCredentials(id, credentials));
  return { id };
}

/** Asks for a token again, and has everything read again. */
export async function retestSoftyComp(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "connections.write");
  const connection = await ownConnection(db(), ctx, id, "softycomp");
  await prove(connection.mode, softyApiFor(connection));
  await pass(ctx, connection, { type: "connection.tested", summary: "Connection was tested" });
}

async function pass(
  ctx: Context,
  connection: Connection,
  event: Omit<NewEvent, "subjectId">,
  sealedCredentials?: string,
): Promise<void> {
  const { id } = connection;
  await db().transaction(async (tx) => {
    await syncSoon(tx, id);
    await tx.update(connections).set({ sealedCredentials, tokenAt: now() }).where(eq(connections.id, id));
    await recordEvent(tx, ctx, { ...event, subjectId: id });
    await clearRejection(tx, connection);
  });
  await hurryConnection(id);
}

/** Returns the connection's client id. */
async function prove(mode: Mode, api: SoftyApi): Promise<string> {
  const company = await caught(identifyCompany(api));
  if (!(company instanceof ProviderError)) return `${mode}-${company}`;
  if (isRejection(company)) {
    throw invalidField(
      "apiSecret",
      `Softy Comp does not accept this key with this secret. Check that they belong together, and are for its ${mode} system.`,
    );
  }
  throw new AppError(
    "conflict",
    `Softy Comp could not be asked, so the credentials may well be right. ${company.message} Try again in a minute.`,
  );
}

function sealCredentials(id: string, credentials: SoftyCredentials): string {
  return seal([id, "sealedCredentials"], JSON.stringify(credentials));
}
