import { counted, listOf } from "@/lib/base/counts";
import { dayWithYear } from "@/lib/base/days";
import { formatMoney } from "@/lib/base/money/format";

// What each message says, from plain facts, so that a preview has the very words that are sent.

export interface Letter {
  subject: string;
  /** The whole news in a sentence or two. With the link, it is the SMS. */
  news: string;
  facts?: [label: string, value: string][];
  link?: { label: string; url: string } | null;
  notes?: string[];
  /** What to quote in an EFT, if one is a way to pay. */
  quote?: string;
}

interface Debt {
  reference: string;
  dueOn: string;
  owing: number;
}

const MOST_LISTED = 50;

function listDebts(debts: Debt[]): Pick<Letter, "facts"> & { total: string } {
  const sum = (some: Debt[]) => formatMoney(some.reduce((total, { owing }) => total + owing, 0));
  const facts: Letter["facts"] = debts
    .slice(0, MOST_LISTED)
    .map(({ reference, dueOn, owing }) => [`${reference}, due ${dayWithYear(dueOn)}`, formatMoney(owing)]);
  const rest = debts.slice(MOST_LISTED);
  if (rest.length > 0) facts.push([counted(rest.length, "other invoice"), sum(rest)]);
  return { total: sum(debts), facts: debts.length > 1 ? [...facts, ["Total", sum(debts)]] : facts };
}

export function invoiceLetter(merchant: string, debts: [Debt, ...Debt[]], url: string): Letter {
  const [{ reference, dueOn, owing }] = debts;
  const { total, facts } = listDebts(debts);
  const one = debts.length === 1;
  const what = one ? `Invoice ${reference}` : counted(debts.length, "invoice");
  const left = owing > 0 ? `has ${total} to pay by ${dayWithYear(dueOn)}` : "has nothing left for you to pay";
  const payable = debts.some((debt) => debt.owing > 0);
  return {
    subject: `${what} from ${merchant}`,
    news: one ? `${what} ${left}.` : `You have ${what}, with ${total} to pay.`,
    facts,
    link: { label: payable ? "View and pay" : "View", url },
    quote: payable ? reference : undefined,
  };
}

export function reminderLetter(merchant: string, debts: [Debt, ...Debt[]], url: string, today: string): Letter {
  const [{ reference, dueOn }] = debts;
  const { total, facts } = listDebts(debts);
  const due = dueOn === today ? "is due today" : `${dueOn < today ? "was" : "is"} due on ${dayWithYear(dueOn)}`;
  return {
    subject: `Reminder: ${total} to pay to ${merchant}`,
    news:
      debts.length === 1
        ? `Invoice ${reference} ${due}, and ${total} is unpaid.`
        : `${total} is unpaid on ${counted(debts.length, "invoice")}. The first ${due}.`,
    facts,
    link: { label: "View and pay", url },
    notes: ["If you paid by EFT in the last few days, thank you: there is no need to pay again."],
    quote: reference,
  };
}

interface Sum {
  amount: number;
  currency: string;
  reference: string;
  description?: string | null;
}

const money = ({ amount, currency }: Sum): string => formatMoney(amount, currency);

function particulars(sum: Sum, more: Record<string, string | null | undefined>): Letter["facts"] {
  const all = { Amount: money(sum), For: sum.description, Reference: sum.reference, ...more };
  return Object.entries(all).filter((fact): fact is [string, string] => Boolean(fact[1]));
}

export function linkLetter(merchant: string, sum: Sum, url: string, expires: string | null): Letter {
  return {
    subject: `Pay ${money(sum)} to ${merchant}`,
    news: `Please pay ${money(sum)} for ${sum.reference}.`,
    facts: particulars(sum, { "Link expires": expires }),
    link: { label: `Pay ${money(sum)}`, url },
  };
}

export function mandateLetter(merchant: string, terms: string, url: string): Letter {
  return {
    subject: `Approve your debit order with ${merchant}`,
    news: `We ask your approval to debit: ${terms}`,
    link: { label: "Review and approve", url },
    notes: ["Nothing is debited under it until it is in place."],
  };
}

export function receiptLetter(merchant: string, sum: Sum, paid: { day: string; method: string }, url: string): Letter {
  return {
    subject: `Your receipt for ${money(sum)} from ${merchant}`,
    news: `We received your payment of ${money(sum)} for ${sum.reference}.`,
    facts: particulars(sum, { Date: dayWithYear(paid.day), Method: paid.method }),
    link: { label: "View your receipt", url },
  };
}

export function eftLetter(
  merchant: string,
  { amount, day, references }: { amount: number; day: string; references: string[] },
  url: string,
): Letter {
  const named = references.length > 3 ? counted(references.length, "invoice") : listOf(references);
  const sum = { amount, currency: "ZAR", reference: named || "your account" };
  return { ...receiptLetter(merchant, sum, { day, method: "EFT" }, url), link: { label: "View your account", url } };
}

export function termsLetter(
  merchant: string,
  { sentence, dates, first }: { sentence: string; dates: string[]; first: boolean },
  url: string,
): Letter {
  const [next, ...later] = dates.map(dayWithYear);
  const state = first ? "is set up" : "has changed";
  return {
    subject: `Your debit order with ${merchant} ${state}`,
    news: `Your debit order ${state}: ${sentence}${next ? ` The next debit is on ${next}.` : ""}`,
    link: { label: "View your account", url },
    notes:
      later.length > 0
        ? [`After that: ${listOf(later)}. A weekend or public holiday may move a debit by a few days.`]
        : [],
  };
}

const DEBITING = { coming: "will debit", taken: "debited", tried: "tried to debit" };

export function debitLetter(
  merchant: string,
  sum: Sum,
  { day, stage }: { day: string; stage: keyof typeof DEBITING },
  url: string,
): Letter {
  const what = `${DEBITING[stage]} ${money(sum)} on ${dayWithYear(day)}`;
  return {
    subject: `${merchant} ${what}`,
    news: `We ${what}, under your debit order.`,
    facts: particulars(sum, {}),
    link: { label: "View your account", url },
  };
}

interface Failure {
  returned: boolean;
  why?: string;
  /** Null if it will not be tried again, and left out if that is the provider's affair. */
  retryOn?: string | null;
  /** What is left to pay on its invoice, and where. */
  debt: { owing: number; url: string } | null;
}

export function failedLetter(merchant: string, sum: Sum, { returned, why, retryOn, debt }: Failure): Letter {
  const outcome = returned ? "was returned by your bank" : "did not go through";
  const retry = retryOn
    ? `We will try again on ${dayWithYear(retryOn)}${debt ? ", unless you pay before then" : ""}.`
    : `${retryOn === null ? "It will not be tried again automatically. " : ""}${debt ? `Please pay ${formatMoney(debt.owing)}.` : "Please contact us about it."}`;
  return {
    subject: `Your debit of ${money(sum)} to ${merchant} ${outcome}`,
    news: [`Your debit of ${money(sum)} ${outcome}.`, why, retry].filter(Boolean).join(" "),
    facts: particulars(sum, {}),
    link: debt && { label: `Pay ${formatMoney(debt.owing)}`, url: debt.url },
  };
}

export function remittanceLetter(merchant: string, sum: Sum, paid: { day: string; account: string }): Letter {
  return {
    subject: `Remittance advice: ${money(sum)} from ${merchant}`,
    news: `We paid you ${money(sum)}, with the reference ${sum.reference}.`,
    facts: particulars(sum, { Date: dayWithYear(paid.day), "Paid to": paid.account }),
    notes: ["It may take a day or two to show on your statement."],
  };
}

export function codeLetter(merchant: string, code: string): Letter {
  return {
    subject: `Your code from ${merchant}`,
    news: `Your code to change your payment details is ${code}.`,
    notes: ["Give it to nobody. If you did not ask for it, ignore this email: nothing changes without it."],
  };
}
