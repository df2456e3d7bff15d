import { setTimeout as sleep } from "node:timers/promises";
import { isNotNull } from "drizzle-orm";
import type { Lifetime } from "@/cli/lifetime";
import { db } from "@/db/client";
import { instructions } from "@/db/schema/instructions";
import { invoices } from "@/db/schema/invoices";
import { SECOND } from "@/lib/base/clock";
import { accountFaults } from "@/test/ledger";
import { tryAccounts } from "./accounts";
import { readBalances } from "./balances";
import { bankTheDay, book, bookFees, FEES } from "./bookkeeper";
import { startCluster } from "./cluster";
import { compare } from "./compare";
import { compareDebts } from "./debts";
import { type Blow, dealBlows, FAULT_RATES, planBlows } from "./havoc";
import { FLOAT, newWorld } from "./merchant";
import { countRoutes } from "./ours";
import { persist } from "./persist";
import { Player } from "./play";
import { type Report, tally } from "./report";
import { readQueue, settle } from "./settle";
import type { Books, Violation } from "./types";

export interface Options {
  seed: string;
  instructions: number;
  kills: number;
}

/** No story begins while a job is later than this, so that a slow machine takes longer and starves no kind of job. */
const LATE_SECONDS = 10;
/** The most instructions between two settlements. */
const BUSIEST_DAY = 1000;
const STALLED_AFTER = 240 * SECOND;

export async function run(life: Lifetime, dir: string, options: Options): Promise<{ report: Report; books: Books }> {
  const { seed } = options;
  const started = Date.now();
  const elapsed = () => Math.round((Date.now() - started) / SECOND);
  const say = (line: string) => console.log(`${String(elapsed()).padStart(5)} s  ${line}`);

  const cluster = await startCluster(life, dir);
  const world = await newWorld(cluster.sandboxUrl, Math.min(60, 5 + Math.ceil(options.instructions / 200)));
  await world.control("clients", { id: world.clientId, ...FEES });
  await book(world, "opening", FLOAT);
  say("two web processes, two workers, PostgreSQL and the sandbox are ready");

  const player = new Player(world, seed);
  const blows = planBlows(seed, options.kills);
  const dealt: Blow[] = [];
  let [count, queue, grewAt] = [0, { jobs: 0, late: 0 }, Date.now()];
  async function recount(): Promise<void> {
    const latest = await db().$count(instructions);
    queue = await readQueue();
    if (latest > count) [count, grewAt] = [latest, Date.now()];
  }
  const timers = [
    setInterval(() => {
      recount().catch(() => {});
      if (Date.now() - grewAt > STALLED_AFTER) life.end(new Error(`The run stalled at ${count} instructions.`));
    }, SECOND / 2),
    setInterval(
      () => say(`${count} instructions, ${dealt.length} of ${blows.length} blows, ${queue.jobs} jobs waiting`),
      10 * SECOND,
    ),
  ];
  const unexercised = async () =>
    Object.entries(await persist(countRoutes)).flatMap(([route, attempted]) => (attempted === 0 ? route : []));
  async function bankDaily(): Promise<void> {
    const day = Math.min(BUSIEST_DAY, options.instructions / 2);
    for (let due = day; due < options.instructions; due += day) {
      while (count < due) await sleep(SECOND / 2);
      await bankTheDay(world);
    }
  }

  await world.control("faults", { ...FAULT_RATES, seed });
  await Promise.all([
    dealBlows(cluster, world, { seed, blows, dealt, progress: () => count / options.instructions }),
    bankDaily(),
    player.playUntil(
      () => count >= options.instructions && dealt.length === blows.length,
      () => queue.late > LATE_SECONDS,
      options.instructions / 10,
    ),
  ]);
  await player.playMissing(unexercised);
  for (const timer of timers) clearInterval(timer);
  await bankTheDay(world);

  const settled = await settle(cluster, world, { asked: player.asked, seconds: 300 + Math.round(count / 20), say });
  await bookFees(world);
  const balances = await readBalances(world.sandboxUrl, [world, world.broke]);
  const books = { ...settled.books, balances, accounts: await tryAccounts(world) };
  const { violations, forPerson } = compare(books);
  violations.push(
    ...compareDebts(player.debts, books.ours, await db().select().from(invoices)),
    ...(await accountFaults()).map((detail): Violation => ({ check: "debt_differs", subject: "the ledger", detail })),
  );
  const crashes = [cluster.sandbox, ...cluster.webs, ...cluster.workers].flatMap(({ name, crashes }) =>
    crashes.map((how): Violation => ({ check: "crashed", subject: name, detail: `It ended by itself (${how}).` })),
  );
  const missing = (await unexercised()).map(
    (route): Violation => ({ check: "not_exercised", subject: route, detail: "Add a story for it to the mix." }),
  );

  const report = {
    seed,
    seconds: elapsed(),
    instructions: await db().$count(instructions),
    uncertain: await db().$count(instructions, isNotNull(instructions.uncertainAt)),
    stories: player.played,
    compared: { rows: books.ours.length, entries: books.theirs.length, accounts: books.accounts.length },
    balances,
    faultRates: FAULT_RATES,
    blows: tally(dealt),
    routes: await countRoutes(),
    endings: tally(books.ours.map(({ kind, status }) => `${kind} ${status}`)),
    gaveUp: player.gaveUp,
    forPerson,
    violations: [...violations, ...crashes, ...missing, ...player.failures, ...settled.violations],
  };
  return { report, books };
}
