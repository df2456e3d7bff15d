import { ACCOUNT_STATUSES } from "@/lib/accounts/types";
import { AGREEMENT_STATUSES } from "@/lib/agreements/types";
import { CARD_STATUSES } from "@/lib/cards/types";
import { DEBIT_ORDER_STATUSES } from "@/lib/softycomp/types";
import { STATUSES } from "@/lib/status/types";

/** Every status that an event's object can have. A settlement's are among a payment's. */
export const EVENT_STATUSES = [
  ...new Set([...STATUSES, ...AGREEMENT_STATUSES, ...DEBIT_ORDER_STATUSES, ...ACCOUNT_STATUSES, ...CARD_STATUSES]),
];
