import type { Executor } from "@/db/client";
import type { Owner } from "@/lib/base/types/access";
import { REPORTED } from "@/lib/engine/float/readings";
import { activityIn, balancesOf, type Scope } from "@/lib/ledger/balances";
import type { Compared } from "./check";

interface Booked {
  amount: number;
  /** What each kind of booking adds. */
  parts: number[];
  /** One of them is its opening balance. */
  opened: boolean;
}

/** What people and bank lines have added to a float. */
export async function bookedOn(tx: Executor, owner: Owner, scope: Scope): Promise<Booked> {
  const booked = (await activityIn(tx, owner, scope)).filter(({ kind }) => !REPORTED.includes(kind));
  const added = (rows: typeof booked) => balancesOf(rows).float;
  return {
    amount: added(booked),
    parts: booked.map((row) => added([row])),
    opened: added(booked.filter(({ kind }) => kind === "opening")) !== 0,
  };
}

/** Names the difference that a form offers to book. Whatever explains any of it changes the name. */
export function markOf(reading: Compared, booked: number): string {
  return [reading.day, booked, reading.doubt > 0 ? Math.sign(reading.unexplained) : reading.unexplained].join(" ");
}
