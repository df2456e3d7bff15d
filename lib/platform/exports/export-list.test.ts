import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { db } from "@/db/client";
import { payments } from "@/db/schema/payments";
import { newId } from "@/lib/base/ids";
import { ROLES } from "@/lib/base/types/access";
import { listPayments } from "@/lib/movements/payments/list";
import { listAudit } from "@/lib/platform/audit/list";
import { linkTokenOf } from "@/lib/platform/customer-links/token";
import { allLists } from "@/lib/platform/resources/registry";
import { at, newBooks } from "@/test/books";
import { bytesOf, centsIn, recordsOf } from "@/test/exports";
import { ACCOUNT, row } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { FORMATS } from "./addresses";
import { exportList } from "./export-list";

withStack({ worker: false });

const exported = async (ctx, path, query = {}, format = "csv") =>
  recordsOf(await bytesOf(await exportList(ctx, { path, format, query })));

const PATHS = allLists().map(({ path }) => path.replace(":id", newId("destination")));

test("every ListView has an export", () => {
  const root = "app/(dashboard)";
  const paths = readdirSync(root, { recursive: true })
    .filter(
      (file) => file.endsWith(".tsx") && /<ListView\s|loadResource\(/.test(readFileSync(`${root}/${file}`, "utf8")),
    )
    .map((file) => `/${file}`.replace("/page.tsx", "").replace("[id]", ":id"));
  expect(paths.sort()).toEqual(
    allLists()
      .map(({ path }) => path)
      .sort(),
  );
});

test.each(FORMATS)("a %s has the rows and total of all pages of the filtered list", async (format) => {
  const { ctx, paymentRow } = await newBooks();
  at("2026-05-01T10:00:00Z");
  const rows = Array.from({ length: 330 }, (_, n) =>
    paymentRow({ amount: n + 1, status: n % 3 ? "failed" : "pending" }),
  );
  await db().insert(payments).values(rows);

  const filters = { status: "failed", min: "0.05" };
  let page = await listPayments(ctx, filters);
  const secondPage = { ...filters, after: page.nextCursor, limit: "5", hide: "Status" };
  const shown = [...page.rows];
  while (page.nextCursor) {
    page = await listPayments(ctx, { ...filters, after: page.nextCursor });
    shown.push(...page.rows);
  }
  const records = await exported(ctx, "/transactions", secondPage, format);
  expect(records.map(({ Id }) => Id)).toEqual(shown.map(({ id }) => id));
  expect([records.length, centsIn(records, "Amount")]).toEqual([
    218,
    shown.reduce((sum, { amount }) => sum + amount, 0),
  ]);
});

test("no export has a secret, or anything of another organization or mode", async () => {
  const [ours, theirs] = await Promise.all([newBooks(), newBooks()]);
  const [paid, payout] = [await ours.paid(), await ours.payout("20")];
  const secrets = [linkTokenOf(await row(paid)), (await row(payout)).sealedAccountNumber, ACCOUNT.accountNumber];
  const everything = async (ctx) => JSON.stringify(await Promise.all(PATHS.map((path) => exported(ctx, path))));

  const own = await everything(ours.ctx);
  expect([paid, payout, ...secrets].filter((text) => own.includes(text))).toEqual([paid, payout]);
  for (const ctx of [theirs.ctx, { ...ours.ctx, mode: "live" }]) {
    expect(await everything(ctx)).not.toMatch(new RegExp(`${paid}|${payout}`));
  }
});

test.each(ROLES)("the %s role exports what it may list, and no more", async (role) => {
  const ctx = (await newBooks()).as(role);
  const outcome = (path) =>
    exported(ctx, path).then(
      () => true,
      (error) => error.code,
    );
  expect(await outcome("/transactions")).toBe(true);
  expect(await outcome("/webhooks")).toBe(ctx.permissions.has("webhooks.read") || "forbidden");
  expect(await outcome("/settings/audit")).toBe(ctx.permissions.has("audit.read") || "forbidden");
});

test("an export is in the audit log without its search, and a refused one is not", async () => {
  const { ctx, as } = await newBooks();
  await expect(exported(ctx, "/refunds", { from: "soon" })).rejects.toMatchObject({
    code: "invalid",
    message: "Enter a date such as 2026-03-31.",
  });
  await expect(exported(ctx, "/constructor")).rejects.toMatchObject({ code: "not_found" });
  await exported(as("viewer"), "/refunds", { status: "failed", q: "Sample Customer", "\0": "\0" });

  expect((await listAudit(ctx, { q: "export.started" })).rows).toMatchObject([
    { actorName: "Test viewer", summary: "Export of Refunds to CSV", detail: "Filtered by status failed, a search." },
  ]);
});
