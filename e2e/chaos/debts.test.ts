import { expect, test } from "vitest";
import { compareDebts } from "./debts";

const debt = { id: "invoice", amount: 100, attempts: ["link", "debit"], unasked: 30 };

test.each([
  ["failed", 10, []],
  ["failed", 40, ["debt_differs"]],
  ["succeeded", 0, ["over_collected"]],
])(
  "after a link for 60 and a deposit of 30, a debit for 60 that %s, with %i shown as outstanding",
  (status, outstanding, checks) => {
    const ours = [
      { id: "link", status: "succeeded", amount: 60 },
      { id: "debit", status, amount: 60 },
    ];
    expect(compareDebts([debt], ours, [{ id: "invoice", outstanding }]).map(({ check }) => check)).toEqual(checks);
  },
);
