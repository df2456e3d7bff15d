import { DAY, now, SECOND } from "../clock";
import { seededRandom } from "../random";
import {
  type Client,
  deposits,
  nodeId,
  PAGE_METHODS,
  type Payment,
  payments,
  type Refund,
  type Transfer,
  transfers,
} from "./books";
import { announcePayment, announceTransfer } from "./webhooks";

// A made-up coffee roaster's trade. Every name, address and account number here is sample data.

const HOUR = 3600 * SECOND;
const PLACES = ["Aloe", "Baobab", "Fynbos", "Marula", "Protea", "Rooibos", "Sunbird", "Yellowwood"];
const TRADES = ["Café", "Deli", "Guest House", "Bakery", "Studio"];
const PAYER_BANKS = ["fnb", "fnb", "capitec", "capitec", "absa", "nedbank", "standard_bank", "tymebank"];
const PRICES = [145_00, 189_50, 265_00, 349_00, 520_00, 875_25];

const CUSTOMERS = PLACES.flatMap((place) => TRADES.map((trade) => `${place} ${trade}`)).map((fullName, index) => ({
  payerId: `sample-${index + 1}`,
  fullName,
  email: `${fullName
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^a-z ]/g, "")
    .replaceAll(" ", ".")}@example.com`,
}));

const SUPPLIERS = [
  { name: "Sample Bean Imports", bankId: "standard_bank", accountNumber: "10005550110", usual: 9800_00 },
  { name: "Sample Packaging", bankId: "fnb", accountNumber: "62005550120", usual: 2400_00 },
  { name: "Sample Couriers", bankId: "capitec", accountNumber: "1005550130", usual: 1650_00 },
  { name: "Sample Dairy", bankId: "absa", accountNumber: "4005550140", usual: 920_00 },
  { name: "Sample Properties", bankId: "grindrod_bank", accountNumber: "11005550150", usual: 7500_00 },
];

type Random = () => number;

function pick<Item>(random: Random, items: Item[]): Item {
  // Squared, so that some are regulars.
  return items[Math.floor(random() ** 2 * items.length)] as Item;
}

/** Gives a client with no past one that runs up to now. The latest events are also sent as webhooks. */
export function addSampleHistory(client: Client, days: number): void {
  if (payments.all().some((payment) => payment.clientId === client.id)) return;
  const random = seededRandom("sample history");
  const times = tradingTimes(random, days);

  const taken = times.map((time, index) => payments.put(samplePayment(random, client, time, 1001 + index)));
  const refunds = taken
    .filter((payment) => payment.status === "completed" && payment.since < now() - DAY && random() < 0.06)
    .map((payment) => sampleRefund(random, payment));
  const depositAges = [82, 61, 47, 33, 19, 12].filter((age) => age < days);
  // A few of the older ones came in other ways, and one of those was short. None shares its settlement with a deposit.
  const older = taken.filter(({ id, status, since }) => {
    if (depositAges.includes(Math.floor(now() / DAY) - Math.floor(since / DAY))) return false;
    return status === "completed" && since < now() - 8 * DAY && !refunds.some(({ paymentId }) => paymentId === id);
  });
  for (const [index, payment] of older.toReversed().entries()) {
    const way = index % 9 === 4 ? otherWays(payment)[Math.floor(index / 9)] : undefined;
    if (way) payments.update(payment, { payer: undefined, methods: [...PAGE_METHODS], ...way });
  }
  const payouts = times
    .filter((_, index) => index % 13 === 5)
    .map((time, index) => samplePayout(random, client, time, index));
  const paidOut = [...refunds, ...payouts].toSorted((a, b) => a.created - b.created).map(transfers.put);

  for (const [index, age] of depositAges.entries()) {
    const deposit = { amount: 1250_00 + age * 15_00, reference: `WHOLESALE-${index + 1}`, created: now() - age * DAY };
    deposits.put({ id: nodeId("directdeposit"), clientId: client.id, ...deposit });
  }

  for (const payment of taken.slice(-10)) if (payment.status !== "pending") announcePayment(payment);
  for (const transfer of paidOut.slice(-4)) announceTransfer(transfer);
}

/** Office hours in Johannesburg, quieter at weekends, and growing. The last three fall just before now. */
function tradingTimes(random: Random, days: number): number[] {
  const midnight = Math.floor(now() / DAY) * DAY;
  const times = Array.from({ length: days + 1 }, (_, index) => midnight - (days - index) * DAY).flatMap(
    (day, index) => {
      const busy = [0, 6].includes(new Date(day).getUTCDay()) ? 1.5 : 4;
      const count = Math.round(busy * (0.6 + random()) * (0.8 + (0.6 * index) / days));
      return Array.from({ length: count }, () => Math.round(day + (6 + random() * 10) * HOUR));
    },
  );
  const latest = [45, 25, 10].map((minutes) => now() - minutes * 60 * SECOND);
  return [...times.filter((time) => time < now() - HOUR).toSorted((a, b) => a - b), ...latest];
}

function samplePayment(random: Random, client: Client, created: number, number: number): Payment {
  const payment = {
    id: nodeId("payreq"),
    clientId: client.id,
    amount: pick(random, PRICES) * (1 + Math.floor(random() ** 2 * 6)),
    reference: `INV-${number}`,
    payerReference: "Karoo Coffee",
    payerInformation: pick(random, CUSTOMERS),
    created,
    expireAt: created + 3 * DAY,
    deadline: created + 3 * DAY,
  };
  const fate = created > now() - HOUR ? 1 : random();
  if (fate < 0.03) return { ...payment, status: "cancelled", statusReason: "order_cancelled", since: created + HOUR };
  if (fate < 0.11) {
    return payment.deadline < now()
      ? { ...payment, status: "expired", since: payment.deadline }
      : { ...payment, status: "pending", since: created };
  }
  const since = created + Math.round((40 + random() * 200) * SECOND);
  const payer = {
    name: "Sample cheque account",
    bankId: pick(random, PAYER_BANKS),
    accountNumber: `6200555${1000 + Math.floor(random() * 9000)}`,
  };
  return {
    ...payment,
    status: "completed",
    since,
    payer,
    funds: { status: "received", since: since + 60 * SECOND, lost: false },
  };
}

function otherWays({ amount }: Payment): Partial<Payment>[] {
  const card = { network: "Visa", last4: "8592" };
  return [
    { paidBy: "manual_eft", received: amount - 45_00 },
    { card },
    { paidBy: "apple_pay", card },
    { card: { network: "Mastercard", last4: "4444" } },
    { paidBy: "manual_eft", received: amount },
    { paidBy: "google_pay", card },
  ];
}

function sampleRefund(random: Random, payment: Payment): Refund {
  const created = payment.since + Math.round((2 + random() * 20) * HOUR);
  const whole = random() < 0.4;
  return {
    ...settled(
      payment.clientId,
      "refund",
      created,
      random() < 0.12 ? { status: "error", statusReason: "inactive_account" } : {},
    ),
    kind: "refund",
    paymentId: payment.id,
    amount: whole ? payment.amount : Math.round(payment.amount / 400) * 100,
    reason: whole && random() < 0.5 ? "duplicate" : "requested_by_user",
    reference: `Refund ${payment.reference}`,
  };
}

function samplePayout(random: Random, client: Client, created: number, index: number): Transfer {
  const { usual, ...beneficiary } = SUPPLIERS[index % SUPPLIERS.length] as (typeof SUPPLIERS)[number];
  const endings: Record<number, Partial<Transfer>> = {
    7: { status: "error", statusReason: "beneficiary_bank_processing_error" },
    13: { status: "reversed", statusReason: "invalid_account" },
    19: { status: "cancelled", statusReason: "incorrect_amount" },
  };
  return {
    ...settled(client.id, "disbursement", created, endings[index] ?? {}),
    kind: "disbursement",
    beneficiary,
    type: "default",
    amount: Math.round((usual * (0.8 + random() * 0.4)) / 50) * 50,
    reference: `PO-${301 + index}`,
  };
}

function settled(
  clientId: string,
  kind: Transfer["kind"],
  created: number,
  ending: Partial<Pick<Transfer, "status" | "statusReason">>,
) {
  const since = created + 120 * SECOND;
  return {
    id: nodeId(kind),
    clientId,
    nonce: crypto.randomUUID(),
    created,
    since,
    status: "completed" as const,
    ...ending,
  };
}
