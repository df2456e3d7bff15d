import { DrizzleAdapter } from "@auth/drizzle-adapter";
import type { Adapter } from "next-auth/adapters";
import { db } from "@/db/client";
import { accounts, sessions, users } from "@/db/schema/auth";
import { hashToken } from "./tokens";

/** next-auth's storage, keeping nothing that could sign anyone in: sessions are hashed, and the issuer's tokens dropped. */
export function sessionAdapter(): Adapter {
  const base = DrizzleAdapter(db(), {
    usersTable: users,
    accountsTable: accounts,
    sessionsTable: sessions,
  }) as Required<Adapter>;
  return {
    ...base,
    // A person is the issuer's subject. Whoever claims an address first must not lock out its real holder.
    getUserByEmail: () => null,
    linkAccount: ({ userId, type, provider, providerAccountId }) =>
      base.linkAccount({ userId, type, provider, providerAccountId }),
    async createSession(session) {
      await base.createSession({ ...session, sessionToken: hashToken(session.sessionToken) });
      return session;
    },
    async getSessionAndUser(sessionToken) {
      const stored = await base.getSessionAndUser(hashToken(sessionToken));
      return stored && { user: stored.user, session: { ...stored.session, sessionToken } };
    },
    async updateSession(session) {
      const stored = await base.updateSession({ ...session, sessionToken: hashToken(session.sessionToken) });
      return stored && { ...stored, sessionToken: session.sessionToken };
    },
    async deleteSession(sessionToken) {
      await base.deleteSession(hashToken(sessionToken));
    },
  };
}
