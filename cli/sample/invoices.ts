import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { now } from "@/lib/base/clock";
import { addDays, dayOf } from "@/lib/base/days";
import { createInvoice } from "@/lib/billing/invoices/create";
import { creditInvoice } from "@/lib/billing/invoices/credit";
import { voidInvoice, writeOffInvoice } from "@/lib/billing/invoices/end";
import { pollStatus } from "@/lib/engine/status/poll";
import { getCheckout } from "@/lib/movements/checkout/get";
import { createPayment } from "@/lib/movements/payments/create";
import { createCustomer } from "@/lib/parties/customers/create";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { loadRow } from "@/lib/platform/rows";
import { type SampleTools, sendWaiting, submitHostedPage } from "./step";

const LINES = [
  { description: "House blend, 1 kg", quantity: "6", unitPrice: "280.00" },
  { description: "Barista training, hours", quantity: "1.5", unitPrice: "400.00" },
  { description: "Fresh milk, 2 litres", quantity: "10", unitPrice: "32.00", zeroRated: true },
];

interface Sample extends Partial<Record<"amount" | "pay" | "credit" | "void" | "writeOff", string>> {
  reference: string;
  /** The days since it was due. */
  late: number;
  lines?: object[];
  pricesExcludeVat?: boolean;
}

/** By customer, oldest first. */
const INVOICES: Record<string, Sample[]> = {
  "Sample Guesthouse": [
    { reference: "INV-0101", amount: "640.00", late: 92, writeOff: "Sample: not worth collecting" },
    { reference: "INV-0102", amount: "1380.00", late: 91 },
    { reference: "INV-0103", amount: "2070.00", late: 66 },
  ],
  "Sample Deli": [
    { reference: "INV-0104", amount: "3450.00", late: 38, pay: "1000.00" },
    { reference: "INV-0105", amount: "1725.00", late: 9, credit: "230.00" },
  ],
  "Sample Book Cafe": [
    { reference: "INV-0106", amount: "920.00", late: 3, pay: "920.00" },
    { reference: "INV-0107", amount: "575.00", late: -2, void: "Sample: entered twice" },
    { reference: "INV-0108", lines: LINES, pricesExcludeVat: true, late: -7 },
  ],
};

const TERM = 7;

/** Three trade customers, with an invoice in each state and of each age. */
export async function addSampleInvoices({ ctx }: SampleTools): Promise<void> {
  const today = dayOf(now(), ctx.timeZone);
  for (const [name, samples] of Object.entries(INVOICES)) {
    const email = `${name.toLowerCase().replaceAll(" ", ".")}@example.com`;
    const customer = await createCustomer(ctx, {
      idempotencyKey: name,
      name,
      email,
      address: "1 Sample Street, Cape Town",
    });
    for (const sample of samples) {
      const { reference } = sample;
      const key = (step: string) => ({ idempotencyKey: `sample-${step}-${reference}` });
      const dueOn = addDays(today, -sample.late);
      const details = {
        customerId: customer.id,
        description: "Sample order of coffee",
        issuedOn: addDays(dueOn, -TERM),
      };
      const { id } = await createInvoice(ctx, { ...sample, ...details, dueOn, ...key("invoice") });

      if (sample.credit)
        await creditInvoice(ctx, {
          id,
          amount: sample.credit,
          reason: "Sample: one bag was returned",
          ...key("credit"),
        });
      if (sample.void) await voidInvoice(ctx, { id, reason: sample.void });
      if (sample.writeOff) await writeOffInvoice(ctx, { id, reason: sample.writeOff });
      if (sample.pay)
        await pay(await createPayment(ctx, { invoiceId: id, amount: sample.pay, reference, ...key("pay") }));
    }
  }
}

async function pay({ id }: { id: string }): Promise<void> {
  await sendWaiting();
  const { payUrl } = await getCheckout(linkTokenOf(await loadRow(db(), payments, id, "payment")));
  if (payUrl) await submitHostedPage(payUrl, { choice: "pay" });
  await pollStatus(id);
}
