import type { Asked, Books, Ours, Theirs, Violation } from "./types";

export interface Comparison {
  violations: Violation[];
  /** Rows and linked accounts that Paydesk could not settle alone, and says so. */
  forPerson: { id: string; kind: string }[];
}

const UNMOVED = new Set(["failed", "cancelled", "expired", "rejected"]);

/** The provider cannot be asked about these, so one may differ for as long as Paydesk claims no result and says so. */
const UNASKABLE = /^(payment|refund):(terminal|vault)$/;
/** Nor is finding nothing proof that one of these never arrived. */
const UNREPEATABLE = /^(payment:linked_account|debit_order)$/;

/** Why Paydesk may fail something that the provider has no record of. The sandbox refuses no sound request. */
const ENDED_HERE = new Set(["expired_unsent", "destination_refused", "payment_undone"]);

/** Holds what callers were told, what Paydesk shows and what the provider did against each other. */
export function compare({ asked, ours, theirs, accounts, balances }: Books): Comparison {
  const violations: Violation[] = [];
  const found = (check: Violation["check"], subject: string, detail: string) =>
    void violations.push({ check, subject, detail });

  const rowsByHandle = indexBy(ours, (row) => row.handles);
  const askedFor = new Map<Ours, Asked>();
  for (const request of asked) {
    const [row, ...more] = rowsByHandle.get(request.handle) ?? [];
    if (row) askedFor.set(row, request);
    else if (!request.mayBeWithdrawn) found("lost", request.handle, "It was accepted, and Paydesk has no row for it.");
    for (const twin of more) {
      askedFor.set(twin, request);
      found("moved_twice", request.handle, `One request made both ${row?.id} and ${twin.id}.`);
    }
  }

  const entriesByMark = indexBy(theirs, (entry) => [entry.id, entry.mark]);
  const claimed = new Set<Theirs>();
  const unheard: { connectionId?: string; amount: number }[] = [];
  for (const row of ours) {
    const request = askedFor.get(row);
    const entries = [...new Set(row.marks.flatMap((mark) => entriesByMark.get(mark) ?? []))];
    const live = entries.filter(matters);
    for (const entry of entries) {
      if (claimed.has(entry)) found("moved_twice", row.id, `Another row also stands for ${describe(entry)}.`);
      claimed.add(entry);
    }
    if (live.length > 1) found("moved_twice", row.id, `The provider holds ${live.map(describe).join(" and ")}.`);

    const entry = live[0] ?? entries.find(({ id }) => row.marks.includes(id)) ?? entries[0];
    if (isExcused(row)) {
      const amount = (row.paymentId ? -1 : 1) * (moved(entry) - moved(row));
      unheard.push({ connectionId: row.connectionId, amount });
    }
    if (!request) {
      if (!entry || matters(entry)) found("moved_twice", row.id, `Nobody asked for this ${row.kind} (${row.status}).`);
    } else if (!row.usage) {
      for (const [check, detail] of differences(request, row, entry)) found(check, row.id, `${row.kind}: ${detail}`);
    }
  }
  const abandoned = new Set(ours.flatMap((row) => row.abandoned ?? []));
  for (const entry of theirs) {
    if (abandoned.has(entry.mark ?? "") && (entry.book === "plan" || entry.status === "pending")) continue;
    if (!claimed.has(entry) && matters(entry)) found("moved_twice", entry.id, `No row stands for ${describe(entry)}.`);
  }

  const refundsOf = indexBy(ours, (row) => [row.paymentId]);
  const reportsOf = indexBy(ours, (row) => [row.usage?.subscriptionId]);
  for (const row of ours) {
    const refunds = refundsOf.get(row.id) ?? [];
    const going = sum(refunds, ({ status, amount = 0 }) => (UNMOVED.has(status) ? 0 : amount));
    const gone = sum(refunds, ({ status, amount = 0 }) => (status === "succeeded" ? amount : 0));
    const paid = row.status === "succeeded" ? (row.amount ?? 0) : 0;
    if (going > paid) found("over_refunded", row.id, `Its refunds come to ${going} cents, of ${paid} paid.`);
    if (gone !== (row.refunded ?? 0))
      found("amount_differs", row.id, `It shows ${row.refunded} cents as refunded, and its refunds come to ${gone}.`);

    const reports = reportsOf.get(row.id);
    if (!reports) continue;
    const units = (status: string) => sum(reports, (report) => (report.status === status && report.usage?.units) || 0);
    const total = row.marks.map((mark) => entriesByMark.get(mark)?.[0]?.units).find((held) => held !== undefined) ?? 0;
    const detail = `The provider has ${total} units; Paydesk recorded ${units("recorded")}.`;
    if (total > units("recorded") + units("unsure")) found("moved_twice", row.id, detail);
    if (total < units("recorded")) found("lost", row.id, detail);
    for (const { id, status, flagged } of reports) {
      if (status !== "recorded" && !(status === "unsure" && flagged)) found("lost", id, `The usage is ${status}.`);
    }
  }

  for (const { id, works, flagged } of accounts) {
    if (!works && !flagged) found("dead_link", id, "Its tokens do not work, and nothing says so.");
  }

  for (const { connectionId, account, ledger, provider } of balances) {
    const own = unheard.filter((each) => account === "clearing" && each.connectionId === connectionId);
    const flagged = sum(own, ({ amount }) => amount);
    const detail = `The ledger has ${ledger} cents, and ${flagged} are left for a person. The provider has ${provider}.`;
    if (ledger + flagged !== provider) found("balance_differs", `${account} of ${connectionId}`, detail);
  }

  const unlinked = accounts.map((account) => ({ ...account, kind: "linked account" }));
  const forPerson = [...ours, ...unlinked].filter(({ flagged }) => flagged).map(({ id, kind }) => ({ id, kind }));
  return { violations, forPerson };
}

function differences(request: Asked, row: Ours, entry: Theirs | undefined): [Violation["check"], string][] {
  if (!entry) {
    const explained =
      (isUndecided(row) && (UNASKABLE.test(row.kind) || UNREPEATABLE.test(row.kind))) ||
      (row.status === "cancelled" && request.mayBeWithdrawn) ||
      (row.status === "pending" && (request.mayWaitForCustomer || row.reason === "login_needed")) ||
      (row.status === "failed" && row.reason === "reference_spent" && Boolean(row.abandoned?.length)) ||
      (row.status === "failed" && ENDED_HERE.has(row.reason ?? ""));
    return explained ? [] : [["lost", `It is ${row.status} (${row.reason}), and the provider has no record of it.`]];
  }

  const found: [Violation["check"], string][] = [];
  const excused = isExcused(row);
  // A terminal's sale can be voided after its capture too, and the provider has one word for both.
  const undone = row.kind === "payment:terminal" && request.captured && request.voided && entry.status === "cancelled";
  if (!excused && row.status !== (undone ? "reversed" : entry.status))
    found.push(["status_differs", `It is ${row.status} here, and ${entry.status} at the provider.`]);
  else if (!excused && !undone && request.ends && entry.status !== request.ends)
    found.push(["lost", `It was to end as ${request.ends}, and is ${entry.status}.`]);

  const wanted = undone || entry.status === "succeeded" ? (request.captured ?? request.amount) : request.amount;
  if (entry.amount !== (wanted ?? entry.amount) || (!excused && entry.amount !== (row.amount ?? entry.amount)))
    found.push(["amount_differs", `${wanted} cents were asked; ${row.amount} here, ${entry.amount} at the provider.`]);
  return found;
}

function isUndecided({ flagged, status, closing }: Ours): boolean {
  return flagged && (status === "queued" || status === "pending" || Boolean(closing));
}

function isExcused(row: Ours): boolean {
  return isUndecided(row) && UNASKABLE.test(row.kind);
}

function moved(row: Ours | Theirs | undefined): number {
  return row?.status === "succeeded" ? (row.amount ?? 0) : 0;
}

/** Money has moved by it, or will. A spare payment link that nobody was sent moves none. */
function matters({ book, status }: Theirs): boolean {
  return !UNMOVED.has(status) && !(book === "request" && status === "pending");
}

function describe({ book, id, status, amount }: Theirs): string {
  return `${book} ${id} (${status}${amount === undefined ? "" : `, ${amount} cents`})`;
}

function sum<Item>(items: Item[], worth: (item: Item) => number): number {
  return items.reduce((total, item) => total + worth(item), 0);
}

function indexBy<Item>(items: Item[], keysOf: (item: Item) => (string | null | undefined)[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) if (key) index.set(key, [...(index.get(key) ?? []), item]);
  }
  return index;
}
