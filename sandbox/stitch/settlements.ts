import { DAY, iso, now, SECOND } from "../clock";
import { clients, nodeId, type Settlement, settlements } from "./books";
import { hasIntermediary, type Taking, takings } from "./takings";

/** From pending to submitted, and from there to completed. Stitch takes hours. */
const STEP = SECOND;
const NEXT = { pending: "submitted", submitted: "completed" } as const;

type Held = Taking & { heldSince: number };

const total = (rows: Taking[]) => rows.reduce((sum, { amount }) => sum + amount, 0);

function awaitingSettlement(): Held[] {
  return takings().filter(
    (row): row is Held => !row.settlementId && row.heldSince !== undefined && hasIntermediary(row.clientId),
  );
}

/** Assumed: a fee is kept back with no word of it, and what would leave nothing to pay waits for the next settlement. */
function settle(batch: Held[], created: number): Settlement[] {
  return [...new Set(batch.map(({ clientId }) => clientId))].flatMap((clientId) => {
    const own = batch.filter((row) => row.clientId === clientId);
    const { settlementFee = 0, cardFeePercent = 0 } = clients.get(clientId) ?? {};
    const fee = settlementFee + Math.round((total(own.filter(({ byCard }) => byCard)) * cardFeePercent) / 100);
    if (total(own) <= fee) return [];

    const number = settlements.all().filter((other) => other.clientId === clientId).length + 1;
    const settlement = settlements.put({
      id: nodeId("settlement"),
      clientId,
      amount: total(own) - fee,
      fee,
      reference: `STL-${iso(created).slice(0, 10).replaceAll("-", "")}-${number}`,
      status: "pending",
      created,
      since: created,
    });
    for (const row of own) {
      row.settle(settlement.id);
      row.settlementId = settlement.id;
    }
    return settlement;
  });
}

/** Settles what one client, or every client, is owed, without waiting for midnight. */
export function settleNow(clientId?: string): Settlement[] {
  return settle(
    awaitingSettlement().filter((row) => !clientId || row.clientId === clientId),
    now(),
  );
}

/** Each midnight (UTC) settles the day's funds. Dates are when each step fell due, so a sample past has its own. */
export function advanceSettlements(): void {
  const held = awaitingSettlement();
  const midnights = new Set(held.map(({ heldSince }) => (Math.floor(heldSince / DAY) + 1) * DAY));
  for (const midnight of [...midnights].filter((time) => time <= now()).toSorted((a, b) => a - b)) {
    settle(
      held.filter(({ settlementId, heldSince }) => !settlementId && heldSince < midnight),
      midnight,
    );
  }
  for (const settlement of settlements.all()) {
    while (settlement.status !== "completed" && now() - settlement.since >= STEP) {
      settlements.update(settlement, { status: NEXT[settlement.status], since: settlement.since + STEP });
    }
  }
}
