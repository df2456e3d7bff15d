import { expect, test } from "vitest";
import type { Payment } from "@/db/schema/payments";
import { earlierLink } from "./renewal";

const values = { amount: 4000, reference: "INV-1", description: "Beans", payerReference: "Karoo" };
const of = (fields) =>
  earlierLink({ ...values, method: "link", status: "expired", heldAmount: null, ...fields } as Payment);

test.each([
  [{}, "bank"],
  [{ method: "card_page", status: "cancelled" }, "card_page"],
  [{ method: "card_direct", retryable: true }, "card"],
  [{ method: "card_direct", retryable: true, hold: true }, "hold"],
])("a link that closed unpaid is offered again as it was: %o", (fields, payBy) => {
  expect(of(fields)).toEqual({ ...values, payBy });
});

test.each([
  { status: "pending" },
  { status: "succeeded" },
  { method: "debicheck", status: "failed" },
  { method: "card_direct", retryable: false, status: "failed" },
  { method: "card_direct", retryable: true, hold: true, heldAmount: 4000, status: "cancelled" },
])("nothing else is: %o", (fields) => {
  expect(of(fields)).toBeNull();
});
