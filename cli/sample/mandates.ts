import { db } from "@/db/client";
import { loadAgreement } from "@/lib/agreements/kind";
import { pollAgreement } from "@/lib/agreements/poll";
import { now } from "@/lib/clock";
import { addDays, dayOf } from "@/lib/days";
import { createMandate } from "@/lib/mandates/create";
import { MANDATES } from "@/lib/mandates/kind";
import { authorizeUrlOf } from "@/lib/mandates/link";
import { DEBICHECK_BANKS } from "@/lib/mandates/types";
import { weekdayOf } from "@/lib/schedules/calendar";
import { type SampleTools, samplePhone, sendWaiting, submitHostedPage } from "./step";

interface Sample {
  reference: string;
  customer: number;
  form: Record<string, unknown>;
  /** What the customer chooses on the sandbox's page, if they go there. */
  choice?: string;
  /** What they do later, at their bank. */
  later?: string;
}

function samples(today: string): Sample[] {
  const monthlyIn = (days: number) => {
    const date = Number(addDays(today, days).slice(8));
    return { kind: "debicheck", frequency: "monthly", day: date > 30 ? 99 : date };
  };
  const from = (days: number) => ({ frequency: "monthly", start: addDays(today, days) });
  const yearly = { adjustmentFrequency: "annually", adjustmentRate: "6" };
  return [
    { reference: "CLUB-101", customer: 0, choice: "grant", form: { ...monthlyIn(4), amount: "499", tracking: true } },
    { reference: "CLUB-102", customer: 1, choice: "grant", form: { ...monthlyIn(4), amount: "749", ...yearly } },
    { reference: "CLUB-103", customer: 2, choice: "ignore", form: { ...monthlyIn(5), amount: "299" } },
    {
      reference: "TRADE-201",
      customer: 3,
      choice: "grant",
      form: {
        kind: "debicheck",
        valueType: "variable",
        amount: "1250",
        frequency: "weekly",
        day: weekdayOf(addDays(today, 5)),
      },
    },
    {
      reference: "TRADE-202",
      customer: 4,
      choice: "grant",
      form: { kind: "debicheck", valueType: "usage", maximum: "8000", frequency: "adhoc", day: 5 },
    },
    { reference: "CLUB-104", customer: 5, choice: "late", form: { ...monthlyIn(12), amount: "499" } },
    {
      reference: "CLUB-105",
      customer: 6,
      form: { ...monthlyIn(14), amount: "499", firstAmount: "150", firstDay: addDays(today, 7) },
    },
    { reference: "CLUB-106", customer: 7, choice: "grant", later: "revoke", form: { ...monthlyIn(9), amount: "349" } },
    {
      reference: "BOX-301",
      customer: 1,
      choice: "grant",
      form: { kind: "capitec", amount: "185", frequency: "weekly", description: "Weekly box" },
    },
    {
      reference: "BOX-302",
      customer: 2,
      choice: "grant",
      form: { kind: "capitec", amount: "620", ...from(3), description: "declined" },
    },
    {
      reference: "BOX-303",
      customer: 5,
      choice: "grant",
      form: { kind: "capitec", amount: "620", ...from(3), description: "duplicateConsent" },
    },
    {
      reference: "CARD-401",
      customer: 0,
      choice: "grant",
      form: { kind: "card", amount: "249", ...from(0), description: "Monthly delivery" },
    },
    {
      reference: "CARD-402",
      customer: 3,
      choice: "grant",
      form: { kind: "card", valueType: "variable", maximum: "2500", description: "Orders on account" },
    },
  ];
}

/** Mandates of every kind, authorized the way that customers do it. Several DebiCheck ones fall due within a week. */
export async function addSampleMandates({ ctx, customers, control }: SampleTools): Promise<void> {
  for (const { reference, customer, form, choice, later } of samples(dayOf(now(), ctx.timeZone))) {
    const account = form.kind === "debicheck" && {
      bank: DEBICHECK_BANKS.at(-1 - (customer % 4)),
      accountNumber: `62005550${customer}10`,
    };
    const { id } = await createMandate(ctx, {
      idempotencyKey: `sample-mandate-${reference}`,
      customerId: customers[customer % customers.length]?.id,
      reference,
      phone: samplePhone(customer),
      ...account,
      ...form,
    });
    await sendWaiting();

    const row = await loadAgreement(db(), MANDATES, id);
    const url = authorizeUrlOf(row);
    if (!url || !choice) continue;
    await submitHostedPage(url, { choice });
    await pollAgreement(MANDATES, id);
    if (!later) continue;
    await control("consent", { id: row.providerId, action: later });
    await pollAgreement(MANDATES, id);
  }
}
