import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import { SignJWT } from "jose";
import { config } from "../../config";
import { collection } from "../../journal";
import { type Link, userIdOf } from "./links";

const KEY_ID = "sandbox";

const keys = collection<{ id: string; pem: string }>("keys");

/** Made on first use, since that takes a moment. */
function signingKey(): KeyObject {
  const stored = keys.get(KEY_ID);
  if (stored) return createPrivateKey(stored.pem);
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  keys.put({ id: KEY_ID, pem: String(privateKey.export({ type: "pkcs8", format: "pem" })) });
  return privateKey;
}

export function publicKeySet(): object {
  return {
    keys: [{ ...createPublicKey(signingKey()).export({ format: "jwk" }), kid: KEY_ID, alg: "RS256", use: "sig" }],
  };
}

/** Dated in real time, since the client checks it against its own clock. */
export function signIdToken(link: Link, nonce?: string): Promise<string> {
  return new SignJWT({ nonce })
    .setProtectedHeader({ alg: "RS256", kid: KEY_ID, typ: "JWT" })
    .setIssuer(config.url)
    .setAudience(link.clientId)
    .setSubject(atob(userIdOf(link)))
    .setIssuedAt()
    .setExpirationTime("5m")
    .sign(signingKey());
}
