import { describe, expect, test } from "vitest";
import { compare } from "./compare";
import type { Books } from "./types";

const row = (id, kind, status, more = {}) => ({
  id,
  kind,
  status,
  handles: [id],
  marks: [`nonce-${id}`],
  flagged: false,
  ...more,
});
const entry = (id, book, status, more = {}) => ({ id: `theirs-${id}`, book, status, mark: `nonce-${id}`, ...more });

/** Books that agree: a payment with a refund, a payout, a terminal sale, reported usage and a linked account. */
function agreeing(): Books {
  return {
    asked: [
      { handle: "payment", amount: 100 },
      { handle: "refund", amount: 60 },
      { handle: "payout", amount: 50 },
      { handle: "sale", amount: 70 },
      { handle: "subscription" },
      { handle: "usage" },
    ],
    ours: [
      row("payment", "payment:link", "succeeded", { amount: 100, refunded: 60 }),
      row("refund", "refund:link", "succeeded", { amount: 60, paymentId: "payment" }),
      row("payout", "payout", "succeeded", { amount: 50 }),
      row("sale", "payment:terminal", "succeeded", { amount: 70 }),
      row("subscription", "subscription", "active"),
      row("usage", "usage", "recorded", { usage: { subscriptionId: "subscription", units: 10 } }),
    ],
    theirs: [
      entry("payment", "request", "succeeded", { amount: 100 }),
      entry("refund", "refund", "succeeded", { amount: 60 }),
      entry("payout", "disbursement", "succeeded", { amount: 50 }),
      entry("sale", "terminal_sale", "succeeded", { amount: 70 }),
      entry("subscription", "subscription", "active", { units: 10 }),
    ],
    accounts: [{ id: "account", works: true, flagged: false }],
    balances: [],
  };
}

/** The comparison of those books after a change to them. */
function after(change) {
  const books = agreeing();
  const edit = (list, key, id) => (changes) => {
    const index = list.findIndex((item) => item[key] === id);
    if (changes) Object.assign(list[index], changes);
    else list.splice(index, 1);
  };
  change({
    books,
    asked: (id, changes) => edit(books.asked, "handle", id)(changes),
    ours: (id, changes) => edit(books.ours, "id", id)(changes),
    theirs: (id, changes) => edit(books.theirs, "id", `theirs-${id}`)(changes),
  });
  const { violations, forPerson } = compare(books);
  return {
    found: violations.map(({ check, subject }) => `${check} ${subject}`),
    forPerson: forPerson.map(({ id }) => id),
  };
}

test("books that agree have no violation, and leave nothing for a person", () => {
  expect(after(() => {})).toEqual({ found: [], forPerson: [] });
});

describe("a violation is found when", () => {
  const second = (more) => entry("payout", "disbursement", "succeeded", { id: "again", amount: 50, ...more });

  test.each([
    ["a payout went twice under one mark", "moved_twice payout", ({ books }) => books.theirs.push(second({}))],
    [
      "a payout went again under a new nonce",
      "moved_twice again",
      ({ books }) => books.theirs.push(second({ mark: "new" })),
    ],
    [
      "one request made two rows",
      "moved_twice payout",
      ({ books }) => {
        books.ours.push(row("twin", "payout", "succeeded", { amount: 50, handles: ["payout"] }));
        books.theirs.push(entry("twin", "disbursement", "succeeded", { amount: 50 }));
      },
    ],
    [
      "two rows stand for one movement",
      "moved_twice sale",
      ({ ours, asked, theirs }) => {
        ours("sale", { marks: ["nonce-payout"], amount: 50 });
        asked("sale", { amount: 50 });
        theirs("sale");
      },
    ],
    ["money moved that nobody asked for", "moved_twice payout", ({ asked }) => asked("payout")],
    ["usage counted twice", "moved_twice subscription", ({ theirs }) => theirs("subscription", { units: 20 })],
    ["an accepted request has no row", "lost gone", ({ books }) => books.asked.push({ handle: "gone" })],
    ["a success is unknown to the provider", "lost payout", ({ theirs }) => theirs("payout")],
    [
      "a payout was never sent, even if it is flagged",
      "lost payout",
      ({ ours, theirs }) => {
        ours("payout", { status: "queued", flagged: true });
        theirs("payout");
      },
    ],
    [
      "a payout was failed for want of an answer",
      "lost payout",
      ({ ours, theirs }) => {
        ours("payout", { status: "failed", reason: "timeout" });
        theirs("payout");
      },
    ],
    [
      "an accepted cancellation never took effect",
      "lost subscription",
      ({ asked }) => asked("subscription", { ends: "cancelled" }),
    ],
    ["recorded usage never arrived", "lost subscription", ({ theirs }) => theirs("subscription", { units: 0 })],
    ["usage is in doubt and nobody is told", "lost usage", ({ ours }) => ours("usage", { status: "unsure" })],
    ["a status differs", "status_differs payout", ({ theirs }) => theirs("payout", { status: "reversed" })],
    [
      "a status that could be asked for differs, even if it is flagged",
      "status_differs payout",
      ({ ours }) => ours("payout", { status: "queued", flagged: true }),
    ],
    [
      "a terminal's result is missed and nobody is told",
      "status_differs sale",
      ({ ours }) => ours("sale", { status: "pending" }),
    ],
    [
      "a flagged terminal sale claims a wrong result",
      "status_differs sale",
      ({ ours }) => ours("sale", { status: "failed", flagged: true }),
    ],
    ["the provider moved another amount", "amount_differs payout", ({ theirs }) => theirs("payout", { amount: 51 })],
    [
      "both hold an amount that was not asked for",
      "amount_differs payout",
      ({ asked }) => asked("payout", { amount: 5 }),
    ],
    [
      "the refunded total is not the sum of the refunds",
      "amount_differs payment",
      ({ ours }) => ours("payment", { refunded: 0 }),
    ],
    [
      "refunds on their way exceed the payment",
      "over_refunded payment",
      ({ books }) => {
        books.asked.push({ handle: "more", amount: 41 });
        books.ours.push(row("more", "refund:link", "submitted", { amount: 41, paymentId: "payment" }));
        books.theirs.push(entry("more", "refund", "submitted", { amount: 41 }));
      },
    ],
    [
      "a payment that failed was refunded",
      "over_refunded payment",
      ({ ours, theirs }) => {
        ours("payment", { status: "failed" });
        theirs("payment", { status: "failed" });
      },
    ],
    [
      "a linked account is dead and not flagged",
      "dead_link account",
      ({ books }) => Object.assign(books.accounts[0], { works: false }),
    ],
  ])("%s", (_, violation, change) => {
    expect(after(change).found).toEqual([violation]);
  });
});

describe("it is for a person, and no violation, when", () => {
  test.each([
    [
      "a terminal's result is missed and flagged",
      "sale",
      ({ ours }) => ours("sale", { status: "pending", flagged: true }),
    ],
    [
      "a charge with no nonce left no trace and is flagged",
      "payout",
      ({ ours, theirs }) => {
        ours("payout", { kind: "payment:linked_account", status: "queued", flagged: true });
        theirs("payout");
      },
    ],
    ["usage is in doubt and flagged", "usage", ({ ours }) => ours("usage", { status: "unsure", flagged: true })],
    [
      "a linked account is dead and flagged",
      "account",
      ({ books }) => Object.assign(books.accounts[0], { works: false, flagged: true }),
    ],
  ])("%s", (_, id, change) => {
    expect(after(change)).toEqual({ found: [], forPerson: [id] });
  });
});

test("a spare payment link is no violation until somebody pays it", () => {
  const spare =
    (status) =>
    ({ books }) =>
      books.theirs.push(entry("payment", "request", status, { id: "spare", amount: 100 }));
  expect(after(spare("pending")).found).toEqual([]);
  expect(after(spare("succeeded")).found).toEqual(["moved_twice payment"]);
});

test("an abandoned subscription is no violation until somebody approves it", () => {
  const spare =
    (status, mark) =>
    ({ books }) => {
      books.ours.find(({ id }) => id === "subscription").abandoned = ["earlier"];
      books.theirs.push(entry("spare", "subscription", status, { mark }));
    };
  expect(after(spare("pending", "earlier")).found).toEqual([]);
  expect(after(spare("active", "earlier")).found).toEqual(["moved_twice theirs-spare"]);
  expect(after(spare("pending", "unknown")).found).toEqual(["moved_twice theirs-spare"]);
});

test("a terminal's sale that is voided after its capture must show as reversed, and only if a void was asked for", () => {
  const checks = (status, voided) =>
    compare({
      asked: [{ handle: "sale", amount: 65, captured: 60, ends: "succeeded", voided }],
      ours: [row("sale", "payment:terminal", status, { amount: 60 })],
      theirs: [entry("sale", "terminal_sale", "cancelled", { amount: 60 })],
      accounts: [],
      balances: [],
    }).violations.map(({ check }) => check);
  expect(checks("reversed", true)).toEqual([]);
  expect(checks("succeeded", true)).toEqual(["status_differs"]);
  expect(checks("reversed", false)).toContain("status_differs");
});

test("clearing may differ by what an unanswered sale moved, and by no other cent", () => {
  const sale = { connectionId: "shop", status: "pending", flagged: true };
  const differing = (changes, ...balances) => {
    const books = agreeing();
    Object.assign(books.ours[3], sale, changes);
    books.balances = balances.map((each) => ({ connectionId: "shop", account: "clearing", ledger: 100, ...each }));
    return compare(books).violations.flatMap(({ check, subject }) => (check === "balance_differs" ? subject : []));
  };
  expect(differing({}, { provider: 170 })).toEqual([]);
  expect(differing({}, { provider: 171 }, { provider: 170, account: "float" })).toEqual([
    "clearing of shop",
    "float of shop",
  ]);
  expect(differing({}, { provider: 170, connectionId: "other" })).toEqual(["clearing of other"]);
  expect(differing({ flagged: false }, { provider: 170 })).toEqual(["clearing of shop"]);
});
