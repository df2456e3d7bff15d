import { eq } from "drizzle-orm";
import { db } from "@/db/client";
import { type DebitOrder, debitOrderFiles } from "@/db/schema/softycomp";
import { raiseAttention } from "@/lib/attention/items";
import { now } from "@/lib/clock";
import { found } from "@/lib/errors";
import type { Call, Handler, Tracker } from "@/lib/instructions/handler";
import { ProviderError } from "@/lib/providers/errors";
import { askToCancel, requestSigningLink } from "@/lib/providers/softycomp/assumed";
import { fetchCollection, fetchCollections, insertCollection } from "@/lib/providers/softycomp/collections";
import type { SeenCollection, SoftyApi } from "@/lib/providers/softycomp/types";
import { maskDigits } from "@/lib/secrets/mask";
import { unseal } from "@/lib/secrets/seal";
import { loadSoftyClient, openClientFields } from "@/lib/softycomp/clients/rows";
import { softyApiFor, syncSoon } from "@/lib/softycomp/connection";
import { markerIn } from "@/lib/softycomp/marker";
import { COLLECTION_STATUS_IDS, type Sighting } from "@/lib/softycomp/types";
import { SOFTY_COMP } from "@/lib/softycomp/words";
import { observeCollection } from "./observe";
import { failDebitOrder, loadDebitOrder, lockDebitOrder, recordOnOrder, updateDebitOrder } from "./rows";
import { storedSigningUrl } from "./signing-url";

type OrderAnswer = Sighting<SeenCollection> | { id: string; url: string };

const tracker: Tracker<DebitOrder, OrderAnswer> = {
  provider: "Softy Comp",
  load: loadDebitOrder,
  lock: lockDebitOrder,
  name: ({ reference }) => `The debit order ${reference}`,
  parentOf: ({ customerId }) => customerId,
  async observe(tx, { connectionId }, answer) {
    await syncSoon(tx, connectionId);
    if ("seen" in answer) return observeCollection(tx, connectionId, answer);
    const row = await lockDebitOrder(tx, answer.id);
    if (row.status === "queued") {
      await updateDebitOrder(tx, row.id, { status: "pending", ...storedSigningUrl(row.id, answer.url) });
      await recordOnOrder(tx, row, SOFTY_COMP, "pending", "Softy Comp made the signing link");
    }
    return { subjectId: row.id, outcome: "applied" };
  },
};

const apiOf = ({ connection, client }: Call<DebitOrder>) => softyApiFor(connection, client.onExchange);

const descriptionOf = ({ reference, marker }: DebitOrder) => `${reference} ${marker}`;

/** The collection that carries a row's marker. A signing link may have made a client of its own, so that looks at everyone's. */
export async function lookForOrder(api: SoftyApi, row: DebitOrder): Promise<Sighting<SeenCollection> | null> {
  const at = now();
  const { providerId } = await loadSoftyClient(db(), row.customerId);
  const { items, unreadable } = await fetchCollections(api, (row.origin === "file" && providerId) || undefined);
  const isOurs = ({ description }: { description: string }) => markerIn(description) === row.marker;
  const seen = items.find(isOurs);
  if (!seen && unreadable.some(isOurs)) {
    throw new ProviderError("unknown", "bad_reply", "It holds this debit order, in a form that Paydesk cannot read.");
  }
  return seen ? { seen, at } : null;
}

/** A second one would debit the customer twice, and nothing says how soon a new one is listed. */
const creation: Omit<Handler<DebitOrder, OrderAnswer>, "send"> = {
  tracker,
  whenUncertain: "look_only",
  doubtRefusalsFor: 0,
  adviceWhenUncertain:
    "Paydesk keeps looking for its reference. If this stays, check at Softy Comp, then send it again or give it up on its page.",
  find: (call) => lookForOrder(apiOf(call), call.row),
  refused: (tx, row, error) => failDebitOrder(tx, row, error.message),
};

export const createDebitOrderInstruction: Handler<DebitOrder, OrderAnswer> = {
  ...creation,
  async send(call) {
    const { id, customerId, terms, fileName, sealedAccountNumber } = call.row;
    const { providerId } = await loadSoftyClient(db(), customerId);
    const file = found(await db().select().from(debitOrderFiles).where(eq(debitOrderFiles.id, id)), "mandate file");
    const order = {
      clientId: providerId ?? "",
      description: descriptionOf(call.row),
      terms,
      accountNumber: unseal([id, "accountNumber"], sealedAccountNumber ?? ""),
    };
    const bytes = Buffer.from(unseal([id, "file"], file.sealedContent), "base64");
    const at = now();
    return { seen: await insertCollection(apiOf(call), order, { name: fileName ?? "", bytes }), at };
  },
};

export const createSigningLinkInstruction: Handler<DebitOrder, OrderAnswer> = {
  ...creation,
  async send(call) {
    const { id, customerId, terms } = call.row;
    const client = openClientFields(await loadSoftyClient(db(), customerId));
    return { id, url: await requestSigningLink(apiOf(call), client, terms, descriptionOf(call.row)) };
  },
};

async function findCancelled(call: Call<DebitOrder>): Promise<Sighting<SeenCollection> | null> {
  const at = now();
  const seen = await fetchCollection(apiOf(call), call.row.providerId ?? "");
  return seen.statusTypeId === COLLECTION_STATUS_IDS.cancelled ? { seen, at } : null;
}

export const cancelDebitOrderInstruction: Handler<DebitOrder, OrderAnswer> = {
  tracker,
  whenUncertain: "resend",
  doubtRefusalsFor: 0,
  find: findCancelled,
  async send(call) {
    await askToCancel(apiOf(call), call.row.providerId ?? "");
    const cancelled = await findCancelled(call);
    if (cancelled) return cancelled;
    throw new ProviderError(
      "refused",
      "unchanged",
      "It took the request, but does not show the collection as cancelled.",
    );
  },
  async refused(tx, row, error) {
    const message = maskDigits(error.message);
    const summary = "Softy Comp did not cancel the debit order";
    await recordOnOrder(tx, row, SOFTY_COMP, "cancel_refused", summary, message);
    await raiseAttention(tx, row, {
      kind: "conflict",
      title: `${summary} ${row.reference}`,
      advice: `${message} It may still be collected: cancel it at Softy Comp itself.`,
    });
  },
};
