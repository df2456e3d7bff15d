import { settings } from "@/lib/base/settings";
import type { ClientView } from "@/lib/organizations/api-clients/load";
import { oauthAddresses } from "./addresses";

const LISTS = ["payments", "customers", "refunds", "payouts", "mandates", "subscriptions", "settlements", "events"];

/** Shell commands that get a token, and read a list that the client may read. */
export function curlExample({ id, scopes }: Pick<ClientView, "id" | "scopes">): string {
  const readable = LISTS.find((name) => scopes.some((scope) => scope === `${name}:read`));
  const list = readable ?? (scopes.includes("ledger:read") ? "ledger/balances" : "linked-accounts");
  return [
    `TOKEN=$(curl -s ${oauthAddresses().token} \\`,
    `  -u "${id}:$PAYDESK_CLIENT_SECRET" \\`,
    "  -d grant_type=client_credentials | jq -r .access_token)",
    "",
    `curl ${settings().PAYDESK_URL}/api/v1/${list} \\`,
    '  -H "Authorization: Bearer $TOKEN"',
  ].join("\n");
}
