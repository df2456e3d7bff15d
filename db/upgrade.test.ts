import { eq, getTableColumns } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { sampleOwner } from "@/cli/sample/organization";
import { db } from "@/db/client";
import { migrate } from "@/db/migrate";
import { payments } from "@/db/schema/payments";
import { payouts } from "@/db/schema/payouts";
import { refunds } from "@/db/schema/refunds";
import { bankLines, bankStatements } from "@/db/schema/statements";
import { DAY, setClock } from "@/lib/base/clock";
import { METHODS } from "@/lib/base/types/movements";
import { matchedTo } from "@/lib/books/matches/matched-to";
import { importStatement } from "@/lib/books/statements/import";
import { previewStatement } from "@/lib/books/statements/preview";
import { undoStatement } from "@/lib/books/statements/undo";
import { decideApprovals } from "@/lib/engine/approvals/decide";
import { postMovement } from "@/lib/engine/status/postings";
import { balancesOf } from "@/lib/ledger/balances";
import { createPayout } from "@/lib/movements/payouts/create";
import { holdKeys } from "@/lib/operations/keys/hold";
import { viewInvitation } from "@/lib/organizations/team/accept";
import { oldDatabase, using } from "@/test/databases";
import { key, row, send } from "@/test/merchant";
import { openEverything } from "@/test/sealed";
import { sandbox, withStack } from "@/test/stack";
import { clockOf, loadFixture, RELEASES, readFixture, withStatements } from "@/test/upgrade/fixture";
import { balancesOfRows } from "@/test/upgrade/ledger";
import { readDetails, unlisted } from "@/test/upgrade/read-all";
import { STATEMENT_FILES } from "@/test/upgrade/statement-files";
import { keptOf, readTables, valuesOf, withOldMatches } from "@/test/upgrade/tables";
import { viewAt } from "@/test/upgrade/views";

describe.each(RELEASES)("a database that %s filled", (release) => {
  const fixture = withStatements(readFixture(release));
  const clock = clockOf(fixture);
  withStack({ worker: false, fill: (url) => loadFixture(url, fixture) });

  let letGo: () => Promise<void>;
  let tables: Record<string, unknown[]>;
  beforeAll(async () => {
    // Before this process adds its own rows, as a holder of keys.
    tables = withOldMatches(await readTables(db().$client));
    process.env.PAYDESK_KEYS = fixture.keys;
    process.env.PAYDESK_SANDBOX_URL = sandbox.url;
    letGo = await holdKeys("test", console.error);
  });
  beforeEach(() => setClock(clock));
  afterAll(() => letGo());

  test("keeps every row and value through the migrations", () => {
    for (const [table, rows] of keptOf(fixture.tables))
      expect(valuesOf(tables[table], rows), table).toEqual(valuesOf(rows, rows));
  });

  test("has a ledger that comes to what its rows do", () => {
    expect(balancesOf(tables.postings)).toMatchObject(balancesOfRows(fixture.tables));
  });

  test("has each stored float balance as its first reading", () => {
    const read = fixture.tables.connections.filter((row) => row.float_balance !== null);
    expect(read.length).toBeGreaterThan(0);
    expect(tables.float_readings).toMatchObject(
      read.map((row) => ({ connection_id: row.id, balance: row.float_balance, last_read_at: row.float_checked_at })),
    );
  });

  test("has its payment requests imported again, to learn how they were paid", async () => {
    const { imports } = await readTables(db().$client);
    expect(imports.length).toBeGreaterThan(0);
    for (const { rereads } of imports) expect(rereads).toContain("link");
  });

  test("opens every sealed value", async () => {
    const stored = Object.values(fixture.tables)
      .flat()
      .flatMap((row) => Object.entries(row).filter(([column, value]) => column.startsWith("sealed_") && value));
    expect(stored.length).toBeGreaterThan(100);
    expect(Object.values(await openEverything()).flatMap(Object.keys)).toHaveLength(stored.length);
  });

  test("lists every record, and reads each one's page", async () => {
    const ctx = await sampleOwner();
    expect(await unlisted(ctx, fixture)).toEqual({});
    expect(await readDetails(ctx, fixture)).toBeGreaterThan(fixture.tables.payments.length);
  });

  test("shows customers and invited people what their links showed before", async () => {
    const usable = Object.keys(fixture.links).filter((path) => fixture.links[path].usable);
    expect(new Set(usable.map((path) => path.slice(0, path.lastIndexOf("/"))))).toEqual(
      new Set(["/pay", "/pay/card", "/link", "/consent", "/subscribe"]),
    );
    for (const [path, view] of Object.entries(fixture.links)) expect(await viewAt(path), path).toEqual(view);
    expect(await viewInvitation(null, fixture.invitation.split("/").at(-1))).toMatchObject({ obstacle: null });
  });

  describe.runIf(release === "ff1c8e1")("and a later statement of the days that it misread", () => {
    const linesOf = (account) =>
      db()
        .select({ ...getTableColumns(bankLines), matchedTo })
        .from(bankLines)
        .where(eq(bankLines.account, account));
    const postings = async (account) => (await linesOf(account)).map(({ day, amount }) => [day, amount]).sort();
    const form = (account, text) => ({ ...key(), account, name: "later.csv", file: new Blob([text]) });
    const rent = [
      [-700_00, "Rent"],
      [-6_50, "Rent"],
    ];
    const EXPECTED = {
      Capitec: {
        preview: { addedCount: 4, correctedCount: 8, withdrawn: [{ amount: -400_00 }] },
        decided: [[-1696_00, "PO-318"], [-1090_50, "PO-319"], [-155_40, "First aid"], [-612_00, "Fuel"], ...rent],
      },
      // Nothing in its wording says that the fuel, for another amount, is the pending line.
      "Capitec, then MT940": { preview: { lineCount: 13 }, decided: [[-155_40, "First aid"], ...rent] },
      "Capitec Business": { preview: { addedCount: 1, correctedCount: 1 }, decided: [[-9150_00, "PO-321"]] },
      Discovery: { preview: { addedCount: 1, withdrawn: [{ amount: -350_00 }] }, decided: [[-64_00, "Travel"]] },
    };

    test("removes nothing where that statement shares no line with the account", async () => {
      const { later } = STATEMENT_FILES.Discovery;
      const other = later.replace("2026-11-24", "2026-11-23").replaceAll("-64.00", "-65.00");
      expect(await previewStatement(await sampleOwner(), form("Discovery", other))).toMatchObject({
        addedCount: 3,
        withdrawn: [],
      });
    });

    test.each(Object.keys(STATEMENT_FILES))("leaves %s with the bank's lines, each once", async (account) => {
      const ctx = await sampleOwner();
      const { later, posted } = STATEMENT_FILES[account];
      const [first] = await db().select().from(bankStatements).where(eq(bankStatements.account, account));
      expect(await previewStatement(ctx, form(account, later))).toMatchObject(EXPECTED[account].preview);
      const before = new Set((await linesOf(account)).map(({ id }) => id));
      const imports = [];
      for (const _ of ["once", "again"]) {
        imports.push(await importStatement(ctx, form(account, later)));
        expect(await postings(account)).toEqual(posted.toSorted());
      }

      const lines = await linesOf(account);
      const referenceOf = (id) => fixture.tables.payouts.find((payout) => payout.id === id).reference;
      const decided = lines
        .filter(({ status }) => status !== "unmatched")
        .map(({ amount, explanation, matchedTo }) => [amount, explanation ?? referenceOf(matchedTo)]);
      expect(decided.sort()).toEqual(EXPECTED[account].decided.toSorted());

      // The first statement keeps its own lines, and the fees that were part of them.
      const folded = account.includes("Business") ? [] : [-2_00, -6_50];
      const kept = lines.filter(({ id, amount }) => before.has(id) || folded.includes(amount));
      for (const { id } of imports) await undoStatement(ctx, id);
      expect(await postings(account)).toEqual(kept.map(({ day, amount }) => [day, amount]).sort());
      await undoStatement(ctx, first.id);
      expect(await postings(account)).toEqual([]);
    });
  });

  test("sends its queued payout and its waiting ones once each, under their first nonces", async () => {
    await sandbox.control("clients", { id: fixture.client.clientId, secret: fixture.client.clientSecret });
    const ctx = await sampleOwner();
    const { id, request } = fixture.queuedPayout;
    expect(await createPayout(ctx, request)).toEqual({ id });

    const waiting = fixture.tables.approvals.filter(({ state, kind }) => state === "waiting" && kind === "payout");
    const decision = { ids: waiting.map((approval) => approval.id), decision: "approved" };
    expect(await decideApprovals(ctx, decision)).toEqual({ decided: 2, refused: [] });

    const ids = [id, ...waiting.map((approval) => approval.subject_id)];
    for (const each of [...ids, ...ids]) await send(each);
    const nonces = fixture.tables.payouts.filter((payout) => ids.includes(payout.id)).map(({ nonce }) => nonce);
    expect((await sandbox.movements({ kind: "payout" })).map(({ nonce }) => nonce).sort()).toEqual(nonces.sort());
    expect((await row(id)).providerId).not.toBeNull();
  });
});

test("the ledger is built as Paydesk would have posted it, on the days that things happened", async () => {
  const fixture = readFixture("ff1c8e1");
  const url = await oldDatabase(fixture);
  const refunded = fixture.tables.refunds.filter(({ status }) => status === "succeeded");
  const [back, lost, lostAndBack, foreign] = fixture.tables.payments.filter(
    ({ status, refund_count }) => status === "succeeded" && refund_count === 0,
  );
  // What the fixture lacks, written through the release's own triggers.
  await using(url, async (sql) => {
    const reverse = (table, { id }) =>
      sql`update ${sql(table)} set status = 'reversed', status_at = status_at + interval '72 hours' where id = ${id}`;
    for (const [index, method] of METHODS.entries())
      await sql`update payments set method = ${method} where id = ${refunded[index].payment_id}`;
    await sql`update refunds set clearing = 'default' where id = ${refunded[METHODS.indexOf("wallet")].id}`;
    for (const method of ["link", "card_page"]) await reverse("refunds", refunded[METHODS.indexOf(method)]);
    await sql`update payments set funds = 'unsettled' where id in (${lost.id}, ${lostAndBack.id})`;
    for (const payment of [back, lostAndBack]) await reverse("payments", payment);
    await sql`update payments set currency = 'USD' where id = ${foreign.id}`;
    await sql`update entries set currency = 'USD' where id = ${foreign.id}`;
    for (const [index, amount] of [0, -500].entries())
      await sql`update settlements set amount = ${amount} where id = ${fixture.tables.settlements[index].id}`;
  });
  const before = await using(url, readTables);
  const startOld = () =>
    using(
      url,
      (sql) => sql`insert into key_holders values ('', '', 'worker on old', '{}', '{}', '', now() + interval '1 hour')`,
    );
  await startOld();
  await expect(migrate(url)).rejects.toThrow("an earlier release is running: worker on old.");
  await using(url, (sql) => sql`update key_holders set seen_at = now() - interval '7 seconds'`);
  await migrate(url);
  await expect(startOld()).rejects.toThrow("posts_to_ledger");

  const { postings } = await using(url, readTables);
  expect(balancesOf(postings)).toMatchObject(balancesOfRows(before));
  const daysOf = ({ id, status_at }) =>
    postings
      .filter(({ source_id }) => source_id === id)
      .map(({ kind, happened_at }) => `${kind} ${(Date.parse(happened_at) - Date.parse(status_at)) / DAY}`)
      .sort();
  expect(daysOf(back)).toEqual(["payment 0", "payment_reversal 3"]);
  expect(daysOf(lostAndBack)).toEqual(daysOf(back));
  expect(daysOf(foreign)).toEqual([]);
  await using(url, (sql) =>
    drizzle(sql, { casing: "snake_case" }).transaction(async (tx) => {
      for (const table of [payments, refunds, payouts])
        for (const movement of await tx.select().from(table)) expect(await postMovement(tx, movement)).toEqual([]);
    }),
  );
});
