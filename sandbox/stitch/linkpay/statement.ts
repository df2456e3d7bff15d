import { DAY, SECOND } from "../../clock";
import { seededRandom } from "../../random";
import { nodeId, payments, transfers, uuidOf } from "../books";
import { type Link, links, sameAccount } from "./links";

const OPENING_BALANCE = 32_000_00;
const SAMPLE_DAYS = 30;
const SALARY = { description: "Sample salary", usual: 24_500_00 };
const SPENDING = [
  { description: "Sample groceries", usual: -640_00 },
  { description: "Sample fuel", usual: -850_00 },
  { description: "Sample airtime", usual: -99_00 },
  { description: "Sample pharmacy", usual: -215_00 },
  { description: "Sample electricity", usual: -500_00 },
];

interface Line {
  id: string;
  date: number;
  /** Negative for money out. */
  amount: number;
  description: string;
  reference: string | null;
}

/** An account's transactions, oldest first, each with the balance after it. */
export function statementOf(link: Link): (Line & { balance: number })[] {
  let balance = OPENING_BALANCE;
  return [...sampleLines(link), ...sandboxLines(link)]
    .toSorted((a, b) => a.date - b.date)
    .map((line) => {
      balance += line.amount;
      return { ...line, balance };
    });
}

/** The month before the account was first linked, the same on every call. */
function sampleLines({ account, created }: Link): Line[] {
  const firstLinked = links.all().find((other) => sameAccount(other.account, account))?.created ?? created;
  const key = `${account.bankId}/${account.accountNumber}`;
  const random = seededRandom(key);
  return Array.from({ length: SAMPLE_DAYS }, (_, day) => {
    const { description, usual } = (day === 4 ? null : SPENDING[Math.floor(random() * SPENDING.length)]) ?? SALARY;
    return {
      id: nodeId("transaction", `${key}/${day}`),
      date: (Math.floor(firstLinked / DAY) - SAMPLE_DAYS + day) * DAY + Math.round((6 + random() * 11) * 3600) * SECOND,
      amount: Math.round(usual * (0.7 + random() * 0.6)),
      description,
      reference: null,
    };
  });
}

/** The charges, refunds and payouts that the sandbox has really put through the account. */
function sandboxLines({ account }: Link): Line[] {
  const line = (row: { id: string; since: number }, amount: number, description: string, reference: string): Line => ({
    id: nodeId("transaction", uuidOf(row.id)),
    date: row.since,
    amount,
    description,
    reference,
  });
  const charges = payments
    .all()
    .filter((payment) => sameAccount(payment.payer, account))
    .map((payment) => line(payment, -payment.amount, `Payment to ${payment.payerReference}`, payment.payerReference));
  const credits = transfers.all().flatMap((transfer) => {
    const to = transfer.kind === "refund" ? payments.get(transfer.paymentId)?.payer : transfer.beneficiary;
    if (transfer.status !== "completed" || !sameAccount(to, account)) return [];
    return line(transfer, transfer.amount, transfer.kind === "refund" ? "Refund" : "Payout", transfer.reference);
  });
  return [...charges, ...credits];
}
