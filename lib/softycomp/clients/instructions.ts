import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/client";
import { connections } from "@/db/schema/connections";
import type { SoftyClient } from "@/db/schema/softycomp";
import { raiseAttention } from "@/lib/attention/items";
import { MINUTE, now } from "@/lib/clock";
import { dayOf } from "@/lib/days";
import { found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import type { Handler, Tracker } from "@/lib/instructions/handler";
import type { ProviderError } from "@/lib/providers/errors";
import { changeClient, fetchClients, insertClient } from "@/lib/providers/softycomp/clients";
import type { SeenClient } from "@/lib/providers/softycomp/types";
import { maskDigits } from "@/lib/secrets/mask";
import { isStillStored, unseal } from "@/lib/secrets/seal";
import { softyApiFor, syncSoon } from "@/lib/softycomp/connection";
import { failDebitOrder, queuedOrdersOf } from "@/lib/softycomp/orders/rows";
import type { ClientFields, Sighting } from "@/lib/softycomp/types";
import { SOFTY_COMP } from "@/lib/softycomp/words";
import { observeClient } from "./observe";
import { isOurClient, loadSoftyClient, lockSoftyClient, openClientFields, updateSoftyRow } from "./rows";

type ClientSighting = Sighting<SeenClient> & { edited?: string };

const tracker: Tracker<SoftyClient, ClientSighting> = {
  provider: "Softy Comp",
  load: loadSoftyClient,
  lock: lockSoftyClient,
  name: ({ fields }) => `The client ${fields.contractCode}`,
  parentOf: () => null,
  async observe(tx, { connectionId }, sighting) {
    const connection = found(await tx.select().from(connections).where(eq(connections.id, connectionId)), "connection");
    const observed = await observeClient(tx, connection, sighting);
    const { subjectId } = observed;
    // A sender that was given up for dead must not clear a later edit.
    const { edited } = sighting;
    if (edited && isStillStored([subjectId, "changes"], edited, (await loadSoftyClient(tx, subjectId)).sealedChanges)) {
      await updateSoftyRow(tx, subjectId, { sealedChanges: null });
      await recordEvent(
        tx,
        { ...connection, actor: SOFTY_COMP },
        { subjectId, type: "customer.client_received", summary: "Softy Comp has the change" },
      );
    }
    await syncSoon(tx, connectionId);
    return observed;
  },
};

export const createClientInstruction: Handler<SoftyClient, ClientSighting> = {
  tracker,
  whenUncertain: "look_then_resend",
  doubtRefusalsFor: MINUTE,
  async send({ connection, client, row }) {
    const api = softyApiFor(connection, client.onExchange);
    const day = dayOf(row.createdAt, "Africa/Johannesburg");
    return { seen: await insertClient(api, openClientFields(row), `Paydesk ${row.marker}`, day), at: now() };
  },
  async find({ connection, client, row }) {
    const at = now();
    const { items } = await fetchClients(softyApiFor(connection, client.onExchange));
    const seen = items.find((item) => isOurClient(row, item));
    return seen ? { seen, at } : null;
  },
  async refused(tx, row, error) {
    await tellRefusal(tx, row, "Softy Comp refused the client", error);
    for (const order of await queuedOrdersOf(tx, row.id))
      await failDebitOrder(tx, order, `It refused the client: ${error.message}`);
  },
};

export const updateClientInstruction: Handler<SoftyClient, ClientSighting> = {
  tracker,
  // It sets fields to given values, which comes to the same however often it is done.
  whenUncertain: "resend",
  doubtRefusalsFor: 0,
  async send({ connection, client, row }) {
    const edited = row.sealedChanges ?? "";
    const changes = JSON.parse(unseal([row.id, "changes"], edited));
    return {
      seen: await changeClient(softyApiFor(connection, client.onExchange), row.providerId ?? "", changes),
      at: now(),
      edited,
    };
  },
  async find({ connection, client, row }) {
    const [at, edited] = [now(), row.sealedChanges ?? ""];
    const changes = Object.entries(JSON.parse(unseal([row.id, "changes"], edited)));
    const { items } = await fetchClients(softyApiFor(connection, client.onExchange));
    const seen = items.find(({ providerId }) => providerId === row.providerId);
    return seen && changes.every(([field, value]) => seen[field as keyof ClientFields] === value)
      ? { seen, at, edited }
      : null;
  },
  refused: (tx, row, error) => tellRefusal(tx, row, "Softy Comp refused the change", error),
};

async function tellRefusal(tx: Transaction, row: SoftyClient, summary: string, error: ProviderError): Promise<void> {
  const message = maskDigits(error.message);
  await updateSoftyRow(tx, row.id, { refusal: message, sealedChanges: null });
  await recordEvent(
    tx,
    { ...row, actor: SOFTY_COMP },
    { subjectId: row.id, type: "customer.client_refused", summary, detail: message },
  );
  await raiseAttention(tx, row, {
    kind: "failed",
    title: `${summary} (${row.fields.contractCode})`,
    advice: `${message} Correct the details, and send them again.`,
  });
}
