import { createHash } from "node:crypto";
import { DrizzleAdapter } from "@auth/drizzle-adapter";
import type { Adapter } from "next-auth/adapters";
import { db } from "@/db/client";
import { accounts, sessions, users } from "@/db/schema/auth";

export function hashSessionToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

/** next-auth's storage, keeping nothing that could sign anyone in: sessions are hashed, and the issuer's tokens dropped. */
export function sessionAdapter(): Adapter {
  const base = DrizzleAdapter(db(), {
    usersTable: users,
    accountsTable: accounts,
    sessionsTable: sessions,
  }) as Required<Adapter>;
  return {
    ...base,
    linkAccount: ({ userId, type, provider, providerAccountId }) =>
      base.linkAccount({ userId, type, provider, providerAccountId }),
    async createSession(session) {
      await base.createSession({ ...session, sessionToken: hashSessionToken(session.sessionToken) });
      return session;
    },
    async getSessionAndUser(sessionToken) {
      const stored = await base.getSessionAndUser(hashSessionToken(sessionToken));
      return stored && { user: stored.user, session: { ...stored.session, sessionToken } };
    },
    async updateSession(session) {
      const stored = await base.updateSession({ ...session, sessionToken: hashSessionToken(session.sessionToken) });
      return stored && { ...stored, sessionToken: session.sessionToken };
    },
    async deleteSession(sessionToken) {
      await base.deleteSession(hashSessionToken(sessionToken));
    },
  };
}
