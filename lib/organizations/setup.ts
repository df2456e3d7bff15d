import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { organizations } from "@/db/schema/organizations";
import { setupLinks } from "@/db/schema/team";
import { loadPerson } from "@/lib/auth/person";
import { hashToken, newToken } from "@/lib/auth/tokens";
import { fromNow, HOUR, now } from "@/lib/clock";
import { AppError } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { parseInput } from "@/lib/input/parse";
import { settings } from "@/lib/settings";
import { foundOrganization } from "./create";
import { organizationName } from "./input";

export const SETUP_HOURS = 24;

type SetupObstacle = "done" | "expired" | "unknown";

export const SETUP_WORDS: Record<SetupObstacle, { title: string; text: string }> = {
  done: {
    title: "Paydesk is already set up",
    text: "A set-up link works once. Sign in if you are a member, or ask an owner for an invitation.",
  },
  expired: {
    title: "This set-up link has expired",
    text: `A link works for ${SETUP_HOURS} hours. Restart “paydesk serve”, and it prints a new one.`,
  },
  unknown: {
    title: "This is not a set-up link",
    text: "Check that you copied all of it from the output of “paydesk serve”. A restart prints a new one.",
  },
};

const schema = z.object({ token: z.string(), name: organizationName });

export async function isSetUp(tx: Executor = db()): Promise<boolean> {
  return (await tx.select({ id: organizations.id }).from(organizations).limit(1)).length > 0;
}

/** A link for an empty install, or null. Earlier links stay good, since several processes may each have printed one. */
export async function issueSetupLink(): Promise<string | null> {
  if (await isSetUp()) return null;
  const { token, tokenHash } = newToken();
  await db()
    .insert(setupLinks)
    .values({ id: newId("setup"), tokenHash, expiresAt: fromNow(SETUP_HOURS * HOUR) });
  return `${settings().PAYDESK_URL}/setup/${token}`;
}

/** Why a link cannot be used, or null if it can. */
export async function setupObstacle(token: string, tx: Executor = db()): Promise<SetupObstacle | null> {
  if (await isSetUp(tx)) return "done";
  const [link] = await tx
    .select()
    .from(setupLinks)
    .where(eq(setupLinks.tokenHash, hashToken(token)));
  if (!link) return "unknown";
  return link.expiresAt <= now() ? "expired" : null;
}

/** Makes the first organization and its owner. The link stands in for a permission. */
export async function completeSetup(userId: string, raw: unknown): Promise<void> {
  const { token, name } = parseInput(schema, raw);
  await db().transaction(async (tx) => {
    // Two people may hold different links, so locking one link's row would not do.
    await tx.execute(sql`lock table ${setupLinks} in exclusive mode`);
    const obstacle = await setupObstacle(token, tx);
    if (obstacle) throw new AppError("conflict", `${SETUP_WORDS[obstacle].title}. ${SETUP_WORDS[obstacle].text}`);
    await foundOrganization(tx, await loadPerson(tx, userId), { id: newId("organization"), name });
    await tx.delete(setupLinks);
  });
}
