import { and, eq, gt } from "drizzle-orm";
import { db } from "@/db/client";
import { rateLimits } from "@/db/schema/limits";
import { fromNow, now, SECOND } from "@/lib/base/clock";
import { sha256 } from "@/lib/base/crypto/hash";
import { AppError } from "@/lib/base/errors";
import { settings } from "@/lib/base/settings";
import { takeAllowance } from "@/lib/platform/rate-limit/take";
import { findRow } from "@/lib/platform/rows";

/** A minute, for each link. A page that waits for news reads itself once a second at most. */
export const LINK_LIMITS = { page: 300, action: 60, return: 60, file: 20 };
/** A minute, for requests that name no link. */
export const MISS_LIMITS = { address: 60, everyone: 600 };
/** Addresses share this many counters, so that none is stored and a flood cannot grow the table. */
const ADDRESS_COUNTERS = 4096;

type LinkUse = keyof typeof LINK_LIMITS;

export class LinkBusy extends AppError {
  constructor(readonly retrySeconds: number) {
    super("conflict", "That was a lot of tries in a short time. Wait a minute, then try again.");
  }
}

export async function countUse(id: string, use: LinkUse): Promise<void> {
  const { allowed, resetSeconds } = await takeAllowance(`link-${use}:${id}`, LINK_LIMITS[use]);
  if (!allowed) throw new LinkBusy(resetSeconds);
}

/** A plain form has no place for a refusal, so its page tells of it. */
export async function requireActionsLeft(id: string): Promise<void> {
  const { key, used, resetsAt } = rateLimits;
  const spent = await findRow(
    db(),
    rateLimits,
    and(eq(key, `link-action:${id}`), gt(used, LINK_LIMITS.action), gt(resetsAt, now())),
  );
  if (spent) throw new LinkBusy(secondsUntil(spent.resetsAt));
}

// Once a counter is spent, a flood would otherwise queue on its one row and hold every connection.
const spentUntil = new Map<string, Date>();

/**
 * Counts a request whose look-up found nothing. A real link never meets these counters: customers share addresses,
 * and someone else's guesses must not keep them from paying.
 */
export async function countMiss(headers: Headers): Promise<void> {
  const address = clientAddress(headers);
  const key = `link-miss:${address ? Number.parseInt(sha256(address).slice(0, 8), 16) % ADDRESS_COUNTERS : "everyone"}`;
  const until = spentUntil.get(key);
  if (until && until > now()) throw new LinkBusy(secondsUntil(until));

  const { allowed, resetSeconds } = await takeAllowance(key, address ? MISS_LIMITS.address : MISS_LIMITS.everyone);
  if (allowed) return;
  spentUntil.set(key, fromNow(resetSeconds * SECOND));
  throw new LinkBusy(resetSeconds);
}

/** The last entry is the one that the operator's proxy wrote. The client may have written any before it. */
function clientAddress(headers: Headers): string | undefined {
  const name = settings().PAYDESK_CLIENT_ADDRESS_HEADER;
  return name && headers.get(name)?.split(",").at(-1)?.trim();
}

function secondsUntil(time: Date): number {
  return Math.ceil((time.getTime() - now().getTime()) / SECOND);
}
