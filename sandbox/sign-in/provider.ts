import { generateKeyPairSync, type JsonWebKey, randomBytes } from "node:crypto";
import Provider from "oidc-provider";
import { config } from "../config";
import { collection } from "../journal";
import { notice } from "../page";
import { PEOPLE } from "./people";
import { storageFor } from "./storage";

const secrets = collection<{ id: string; jwk: JsonWebKey; cookieKey: string }>("sign-in-keys");

const TEN_MINUTES = 600;

export function createProvider(client: { secret: string; redirectUri: string }): Provider {
  const keys =
    secrets.get("keys") ??
    secrets.put({
      id: "keys",
      jwk: generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" }),
      cookieKey: randomBytes(32).toString("base64url"),
    });

  return new Provider(`${config.url}/oidc`, {
    adapter: storageFor,
    clients: [{ client_id: "paydesk", client_secret: client.secret, redirect_uris: [client.redirectUri] }],
    jwks: { keys: [keys.jwk] },
    cookies: { keys: [keys.cookieKey] },
    pkce: { required: () => true },
    claims: { openid: ["sub"], profile: ["name"], email: ["email", "email_verified"] },
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false }, rpInitiatedLogout: { enabled: false } },
    interactions: { url: (_ctx, interaction) => `/sign-in/${interaction.uid}` },
    ttl: {
      AccessToken: TEN_MINUTES,
      Grant: TEN_MINUTES,
      IdToken: TEN_MINUTES,
      Interaction: 6 * TEN_MINUTES,
      Session: TEN_MINUTES,
    },
    clientBasedCORS: () => false,
    findAccount(_ctx, sub) {
      const person = PEOPLE.find((candidate) => candidate.sub === sub);
      return (
        person && {
          accountId: sub,
          claims: () => ({ sub, name: person.name, email: person.email, email_verified: person.verified }),
        }
      );
    },
    async renderError(ctx, out) {
      ctx.type = "html";
      ctx.body = String(
        await notice("Sign-in failed", `${out.error_description ?? out.error}. Go back to Paydesk and try again.`),
      );
    },
  });
}
