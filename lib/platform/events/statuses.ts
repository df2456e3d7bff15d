import { AGREEMENT_STATUSES } from "@/lib/base/types/agreements";
import { CARD_STATUSES } from "@/lib/base/types/cards";
import { INVOICE_STATUSES } from "@/lib/base/types/invoices";
import { ACCOUNT_STATUSES } from "@/lib/base/types/linked-accounts";
import { STATUSES } from "@/lib/base/types/movements";
import { DEBIT_ORDER_STATUSES } from "@/lib/base/types/softycomp";

/** Every status that an event's object can have. A settlement's are among a payment's. */
export const EVENT_STATUSES = [
  ...new Set([
    ...STATUSES,
    ...AGREEMENT_STATUSES,
    ...DEBIT_ORDER_STATUSES,
    ...ACCOUNT_STATUSES,
    ...CARD_STATUSES,
    ...INVOICE_STATUSES,
  ]),
];
