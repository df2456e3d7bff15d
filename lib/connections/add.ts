import { authorize, type Context } from "@/lib/access/context";
import { invalidField } from "@/lib/errors";
import { startImport } from "@/lib/history/schedule";
import { createOnce } from "@/lib/idempotency/once";
import { idempotencyKey, optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { lockOrganization } from "@/lib/organizations/lock";
import { settings } from "@/lib/settings";
import { connectionName, credentialFields, payee, readCredentials } from "./input";
import { stitchClient } from "./load";
import { nameConnection } from "./name";
import { proveScopes } from "./prove";
import { findByClient, modeOf, saveConnection } from "./save";
import { requestWebhook } from "./subscribe";

const schema = credentialFields.extend({ idempotencyKey, name: optional(connectionName), payee });

/** Tests a Stitch client and, if it works, connects it. Its mode follows its ID, whatever mode is being viewed. */
export async function addConnection(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "connections.write");
  const input = parseInput(schema, raw);
  const { blame, name: filedName, ...client } = await readCredentials(input);
  const { clientId } = client;
  const mode = modeOf(clientId);
  if (mode === "live" && settings().PAYDESK_SANDBOX_URL) {
    throw invalidField(
      blame.client,
      "The demo takes test clients only, whose IDs start with test-, since anyone may sign in to it.",
    );
  }
  const scopes = await proveScopes(stitchClient({ ...client, connectionId: "new" }), blame.credentials);

  // The record of the request outlives a rotation, so it holds no secret.
  const request = { idempotencyKey: input.idempotencyKey, clientId };
  return createOnce(ctx, "connection", request, async (tx, id) => {
    await lockOrganization(tx, ctx.organizationId);
    const twin = await findByClient(tx, ctx, clientId);
    if (twin) {
      const advice = "To change its secret or key, open it and choose Replace credentials.";
      throw invalidField(blame.client, `This client is already connected, as ${twin.name}. ${advice}`);
    }

    const name = await nameConnection(
      tx,
      { ...ctx, mode },
      input.name,
      connectionName.safeParse(filedName).data ?? "Stitch",
    );
    const connection = await saveConnection(tx, ctx, { ...client, id, name, scopes, payee: input.payee });
    await requestWebhook(tx, id);
    await startImport(tx, connection);
  });
}
