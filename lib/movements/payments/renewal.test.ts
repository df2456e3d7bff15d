import { expect, test } from "vitest";
import type { Payment } from "@/db/schema/payments";
import { earlierLink } from "./renewal";

const values = {
  amount: 4000,
  reference: "INV-1",
  description: "Beans",
  payerReference: "Karoo",
  returnUrl: "https://shop.example/done",
  metadata: { order: "7" },
};
const of = (fields) =>
  earlierLink({
    ...values,
    method: "link",
    status: "expired",
    heldAmount: null,
    askedAmount: null,
    ...fields,
  } as Payment);

test.each([
  [{}, "bank"],
  [{ method: "card_page", status: "cancelled" }, "card_page"],
  [{ method: "card_direct", retryable: true }, "card"],
  [{ method: "card_direct", retryable: true, hold: true }, "hold"],
])("a link that closed unpaid is offered again as it was: %o", (fields, payBy) => {
  expect(of(fields)).toEqual({ ...values, payBy });
});

test("a link that was paid short is offered again for the rest, with its methods", () => {
  const methods = ["bank", "manual_eft"];
  const short = { method: "manual_eft", status: "succeeded", askedAmount: 5000, askedMethods: methods };
  expect(of(short)).toEqual({ ...values, amount: 1000, payBy: "bank", methods });
});

test.each([
  { status: "pending" },
  { method: "manual_eft", status: "succeeded", askedAmount: 3000 },
  { status: "succeeded" },
  { method: "debicheck", status: "failed" },
  { method: "card_direct", retryable: false, status: "failed" },
  { method: "card_direct", retryable: true, hold: true, heldAmount: 4000, status: "cancelled" },
])("nothing else is: %o", (fields) => {
  expect(of(fields)).toBeNull();
});
