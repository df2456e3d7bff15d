import type { Connection } from "@/db/schema/connections";
import { clientFor } from "@/lib/connections/load";
import { checkContract } from "../contract/check";
import { guarded, notChecked } from "../findings";
import type { Finding } from "../types";
import { checkFloat } from "./float";
import { checkLookUps } from "./look-ups";
import { checkScopes } from "./scopes";
import { checkSftp } from "./sftp";
import { checkTerminals } from "./terminals";
import { checkRedirects, checkWebhook } from "./webhook";

export async function checkStitch(connection: Connection): Promise<Finding[]> {
  // Without `onToken`, the connection's health is left as it is.
  const client = { ...clientFor(connection), onToken: undefined };
  const { scopes, findings } = await checkScopes(client, connection.scopes);
  const [scope] = scopes;
  const checks = await Promise.all([
    ...(scope
      ? [
          guarded("Schema", () => checkContract(client, scope, scopes)),
          guarded("Look-ups", () => checkLookUps(client, scopes)),
          guarded("Float", () => checkFloat(client, scopes)),
          guarded("Webhook", () => checkWebhook(client, scope, connection)),
        ]
      : [notChecked("Schema, look-ups, float and webhook", "They need a token.")]),
    checkRedirects(connection),
    // These two have credentials of their own.
    guarded("Terminals", () => checkTerminals(connection.id)),
    guarded("DebiCheck files", () => checkSftp(connection.id)),
  ]);
  return [...findings, ...checks.flat()];
}
