import NextAuth from "next-auth";
import { sessionAdapter } from "@/lib/auth/adapter";
import { recordSignIn } from "@/lib/auth/person";
import { signInSettings } from "@/lib/settings";

const TWELVE_HOURS = 12 * 3600;

export const { auth, handlers, signIn, signOut } = NextAuth(() => {
  const settings = signInSettings();
  return {
    adapter: sessionAdapter(),
    secret: settings.AUTH_SECRET,
    // AUTH_URL is always set from PAYDESK_URL, so no request's Host header is believed.
    trustHost: true,
    session: { strategy: "database", maxAge: TWELVE_HOURS, updateAge: 600 },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    providers: [
      {
        id: "oidc",
        name: "Single sign-on",
        type: "oidc",
        issuer: settings.OIDC_ISSUER,
        clientId: settings.OIDC_CLIENT_ID,
        clientSecret: settings.OIDC_CLIENT_SECRET,
        checks: ["pkce", "state", "nonce"],
        // Some issuers put the name and address in userinfo only.
        idToken: false,
      },
    ],
    events: {
      signIn: ({ user, profile }) => (user.id ? recordSignIn(user.id, profile ?? {}) : undefined),
    },
    callbacks: {
      session: ({ session, user }) => ({
        expires: session.expires,
        user: { id: user.id, name: user.name, email: user.email },
      }),
    },
  };
});
