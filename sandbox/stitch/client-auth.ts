import { createPublicKey } from "node:crypto";
import { jwtVerify } from "jose";
import { config } from "../config";
import { collection } from "../journal";
import { type Client, clients } from "./books";

export const TOKEN_URL = `${config.url}/connect/token`;

const ASSERTION_TYPE = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";

const usedAssertions = collection<{ id: string }>("assertions");

/** The client that a token request proves itself to be, by a secret or by a signed assertion, never both. */
export async function identifyClient(form: URLSearchParams): Promise<Client | null> {
  const client = clients.get(form.get("client_id") ?? "");
  const secret = form.get("client_secret");
  const assertion = form.get("client_assertion");
  if (!client || (secret && assertion)) return null;
  const proven = assertion
    ? form.get("client_assertion_type") === ASSERTION_TYPE && (await acceptAssertion(client, assertion))
    : secret !== null && client.secrets.includes(secret);
  return proven ? client : null;
}

async function acceptAssertion(client: Client, assertion: string): Promise<boolean> {
  if (!client.publicKey) return false;
  // Checked against real time, since the client wrote `exp` by its own clock.
  const verified = await jwtVerify(assertion, createPublicKey(client.publicKey), {
    algorithms: ["RS256"],
    issuer: client.id,
    subject: client.id,
    audience: TOKEN_URL,
    requiredClaims: ["exp", "jti"],
  }).catch(() => null);
  if (!verified) return false;

  const id = `${client.id} ${verified.payload.jti}`;
  if (usedAssertions.get(id)) return false;
  usedAssertions.put({ id });
  return true;
}
