import { beforeAll, expect, test } from "vitest";
import { setClock } from "@/lib/clock";
import { addDays, dayOf } from "@/lib/days";
import { intercept, refusal } from "@/test/intercept";
import { ID_NUMBER, mandateForm, mandateRow, pendingMandate } from "@/test/mandates";
import { attentionOf, key, newMerchant, send } from "@/test/merchant";
import { sandbox, withStack } from "@/test/stack";
import { amendMandate, reviewAmendment } from "./amend";
import { cancelMandate } from "./cancel";
import { createMandate } from "./create";
import { checkMandate, getMandate } from "./get";
import { listMandates } from "./list";
import { reviewMandate } from "./review";
import { revokeMandate } from "./revoke";
import { tellMandate } from "./words";

withStack({ worker: false });

let merchant: Awaited<ReturnType<typeof newMerchant>>;
beforeAll(async () => {
  merchant = await newMerchant({ webhooks: false });
});

const inDays = (days) => addDays(dayOf(new Date(), "Africa/Johannesburg"), days);
const review = async (kind, input) => reviewMandate(merchant.ctx, await mandateForm(merchant, kind, input));

test.each([
  ["debicheck", { amount: "" }, "amount"],
  ["debicheck", { valueType: "variable", amount: "" }, "amount"],
  ["debicheck", { maximum: "748.51" }, "maximum"],
  ["debicheck", { amount: "0.03", maximum: "0.05" }, "maximum"],
  ["debicheck", { maximum: "498.99" }, "maximum"],
  ["debicheck", { valueType: "usage", maximum: "500000.01" }, "maximum"],
  ["debicheck", { valueType: "usage", amount: "500000.01" }, "amount"],
  ["debicheck", { frequency: "daily" }, "frequency"],
  ["debicheck", { day: "" }, "day"],
  ["debicheck", { day: "31" }, "day"],
  ["debicheck", { day: "1.5" }, "day"],
  ["debicheck", { frequency: "weekly", day: "8" }, "day"],
  ["debicheck", { frequency: "fortnightly", day: "15" }, "day"],
  ["debicheck", { frequency: "adhoc", day: "13" }, "day"],
  ["debicheck", { firstAmount: "100" }, "firstDay"],
  ["debicheck", { firstDay: inDays(5) }, "firstAmount"],
  ["debicheck", { firstAmount: "100", firstDay: inDays(2) }, "firstDay"],
  ["debicheck", { firstAmount: "100", firstDay: inDays(5), start: inDays(4) }, "start"],
  ["debicheck", { adjustmentFrequency: "annually" }, "adjustmentAmount"],
  ["debicheck", { adjustmentFrequency: "annually", adjustmentAmount: "10", adjustmentRate: "5" }, "adjustmentRate"],
  ["debicheck", { adjustmentFrequency: "annually", adjustmentAmount: "-499" }, "adjustmentAmount"],
  ["debicheck", { adjustmentFrequency: "annually", adjustmentRate: "five" }, "adjustmentRate"],
  ["debicheck", { adjustmentRate: "5" }, "adjustmentFrequency"],
  ["debicheck", { reference: "123456789012345" }, "reference"],
  ["debicheck", { reference: "A,B" }, "reference"],
  ["debicheck", { name: "N".repeat(36) }, "name"],
  ["debicheck", { phone: "+44 20 7946 0000" }, "phone"],
  ["debicheck", { documentNumber: "9001010001089" }, "documentNumber"],
  ["debicheck", { documentType: "passport", documentNumber: "A1234567" }, "documentCountry"],
  ["debicheck", { documentType: "passport", documentNumber: "A1234567", documentCountry: "QQ" }, "documentCountry"],
  ["debicheck", { bank: "investec" }, "bank"],
  ["debicheck", { bank: "" }, "bank"],
  ["debicheck", { accountNumber: "" }, "accountNumber"],
  ["debicheck", { accountType: "credit" }, "accountType"],
  ["capitec", { documentType: "passport" }, "documentType"],
  ["capitec", { phone: "" }, "phone"],
  ["capitec", { valueType: "usage", maximum: "600" }, "valueType"],
  ["capitec", { valueType: "variable" }, "maximum"],
  ["capitec", { frequency: "quarterly" }, "frequency"],
  ["capitec", { frequency: "" }, "frequency"],
  ["capitec", { start: inDays(-1) }, "start"],
  ["capitec", { start: "2031-02-30" }, "start"],
  ["card", { maximum: "100" }, "maximum"],
  ["card", { tracking: "on" }, "tracking"],
])("a %s mandate with %j is refused at %s", async (kind, input, field) => {
  const error = await createMandate(merchant.ctx, await mandateForm(merchant, kind, input)).catch((thrown) => thrown);
  expect(Object.keys(error.fields ?? {})).toEqual([field]);
});

test.each([
  ["debicheck", { maximum: "748.50", tracking: "on", phone: "+27 (0)82-555-0100" }],
  ["debicheck", { valueType: "usage", amount: "", frequency: "adhoc", day: "14" }],
  ["debicheck", { valueType: "variable", frequency: "fortnightly", day: "14" }],
  ["debicheck", { frequency: "weekly", day: "7", firstAmount: "100", firstDay: inDays(3) }],
  ["debicheck", { frequency: "quarterly", adjustmentFrequency: "repo" }],
  ["debicheck", { frequency: "biannually", adjustmentFrequency: "annually", adjustmentAmount: "-R10" }],
  ["debicheck", { frequency: "yearly", day: "30", adjustmentFrequency: "quarterly", adjustmentRate: "5,5 %" }],
  ["debicheck", { documentType: "passport", documentNumber: "a1234567", documentCountry: "zw" }],
  ["debicheck", { documentType: "residence", documentNumber: "TR123456" }],
  ["debicheck", { documentNumber: "", phone: "", bank: "", accountNumber: "" }],
  ["capitec", { frequency: "once", start: inDays(9), documentNumber: ID_NUMBER, accountNumber: "1234567890" }],
  ["capitec", { frequency: "daily", valueType: "variable", amount: "", maximum: "50" }],
  ["capitec", { frequency: "yearly", phone: "", documentNumber: ID_NUMBER }],
  ["card", { frequency: "", amount: "" }],
])("the sandbox accepts a %s mandate with %j", async (kind, input) => {
  expect((await mandateRow(await pendingMandate(merchant, kind, input))).providerUrl).toContain(sandbox.url);
});

test.each([
  [
    "debicheck",
    {},
    "R 499.00 on the last day of each month, up to R 748.50.",
    ["2028-01-31", "2028-02-29", "2028-03-31"],
  ],
  [
    "debicheck",
    { day: "1", firstAmount: "100", firstDay: "2028-02-05", adjustmentFrequency: "annually", adjustmentRate: "6" },
    "R 499.00 on the 1st of each month, up to R 748.50, after a first collection of R 100.00 on 5 February 2028; the instalment may rise by 6% once a year.",
    ["2028-02-05", "2028-03-01", "2028-04-01"],
  ],
  ["capitec", { frequency: "once" }, "R 499.00 once, on 11 January 2028.", ["2028-01-11"]],
  ["card", { frequency: "", amount: "" }, "Up to R 1 000.00 at a time, on request.", []],
])("the review of a %s mandate with %j says its terms and dates", async (kind, input, sentence, dates) => {
  // It is already the 11th in Johannesburg.
  setClock(() => new Date("2028-01-10T22:30:00Z"));
  const said = await review(kind, input);
  expect([said.sentence.replaceAll("\u00a0", " "), said.dates]).toEqual([sentence, dates]);
});

test("of two DebiCheck mandates with one contract reference, one is made", async () => {
  const forms = [
    await mandateForm(merchant, "debicheck", { reference: "same" }),
    await mandateForm(merchant, "debicheck", { reference: "SAME" }),
  ];
  const results = await Promise.allSettled(forms.map((form) => createMandate(merchant.ctx, form)));
  expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
    { reason: { fields: { reference: expect.any(String) } } },
  ]);
  await expect(review("card", { reference: "SAME" })).resolves.toMatchObject({ reference: "SAME" });
});

test("a form sent twice makes one mandate", async () => {
  const form = await mandateForm(merchant, "debicheck");
  const [first, second] = await Promise.all([createMandate(merchant.ctx, form), createMandate(merchant.ctx, form)]);
  expect(second).toEqual(first);
});

test("identity and account numbers are stored only sealed or masked", async () => {
  const detail = await getMandate(merchant.ctx, await pendingMandate(merchant, "debicheck"));
  expect(detail.activity.exchanges).not.toEqual([]);
  expect(JSON.stringify(detail)).not.toMatch(new RegExp(`${ID_NUMBER}|62001234560`));
});

test("a lost reply to its creation makes one consent", async () => {
  const { id } = await createMandate(merchant.ctx, await mandateForm(merchant, "debicheck"));
  let made = "";
  const stop = intercept("CreateConsent", async (real) => {
    made = (await real()).data.paymentConsentRequestCreate.id;
    throw new TypeError("fetch failed");
  });
  await send(id);
  stop();
  await expect(cancelMandate(merchant.ctx, id)).rejects.toThrow("may already have");
  await send(id);
  expect(await mandateRow(id)).toMatchObject({ status: "pending", providerId: made });
});

test("Stitch's refusal fails it, and reaches a person", async () => {
  const { id } = await createMandate(merchant.ctx, await mandateForm(merchant, "card"));
  intercept("CreateConsent", () => refusal("BAD_USER_INPUT", "Cards are not enabled."));
  await send(id);
  expect(tellMandate(await mandateRow(id)).detail).toContain("Cards are not enabled.");
  expect(await attentionOf(id)).toEqual(["failed"]);
});

test("a viewer changes nothing, and another organization finds nothing", async () => {
  const id = await pendingMandate(merchant, "debicheck");
  const form = await mandateForm(merchant, "card");
  const changes = (ctx) => [
    () => createMandate(ctx, form),
    () => reviewMandate(ctx, form),
    () => cancelMandate(ctx, id),
    () => revokeMandate(ctx, { id, reason: "GENERAL" }),
    () => amendMandate(ctx, { ...key(), id }),
    () => reviewAmendment(ctx, { ...key(), id }),
    () => checkMandate(ctx, id),
  ];
  for (const change of changes(merchant.as("viewer")))
    await expect(change()).rejects.toMatchObject({ code: "forbidden" });
  const { ctx: other } = await newMerchant({ webhooks: false });
  for (const change of [...changes(other), () => getMandate(other, id)])
    await expect(change()).rejects.toMatchObject({ code: "not_found" });
  expect((await listMandates(other, {})).rows).toEqual([]);
  expect((await listMandates(merchant.as("viewer"), { q: id, status: "waiting" })).rows).toMatchObject([{ id }]);
  for (const role of ["admin", "finance", "support"])
    await expect(reviewMandate(merchant.as(role), form)).resolves.toBeDefined();
});
