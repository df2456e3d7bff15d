import { submitHostedPage } from "@/cli/sample/step";
import { db } from "@/db/client";
import { connections } from "@/db/schema/connections";
import { linkRequests } from "@/db/schema/linked-accounts";
import { organizations } from "@/db/schema/organizations";
import { now } from "@/lib/base/clock";
import { newId, randomText } from "@/lib/base/ids";
import { SCOPES } from "@/lib/base/types/api-clients";
import { saveSftp } from "@/lib/billing/runs/save-sftp";
import { connectSoftyComp } from "@/lib/billing/softycomp/connect";
import { terminalWebhookUrl } from "@/lib/movements/rails/terminals/account";
import { WEBHOOK_HEADER } from "@/lib/movements/rails/terminals/rules";
import { saveTerminalAccount } from "@/lib/movements/rails/terminals/save-account";
import { saveDestination } from "@/lib/movements/rails/vault/save";
import { createApiClient } from "@/lib/organizations/api-clients/create";
import { finishLink } from "@/lib/parties/linked-accounts/linking/finish";
import { startLink } from "@/lib/parties/linked-accounts/linking/start";
import { redirectUrls } from "@/lib/parties/stitch/addresses";
import { addConnection } from "@/lib/parties/stitch/create";
import type { Context } from "@/lib/platform/access/context";
import { permissionsOf } from "@/lib/platform/access/permissions";
import { controlOf } from "@/test/control";
import { type Api, newApi, tokenIn } from "./api";
import { until } from "./watch";

type Control = ReturnType<typeof controlOf>["control"];

interface Merchant {
  ctx: Context;
  api: Api;
  clientId: string;
  connectionId: string;
}

/** What the stories act on. */
export interface World extends Merchant {
  sandboxUrl: string;
  control: Control;
  /** A second organization, whose float is empty, so that its payouts pause. */
  broke: Merchant;
  destinationId: string;
  /** The last has a bank that wants each charge approved. */
  accountIds: string[];
}

export const key = (): { idempotencyKey: string } => ({ idempotencyKey: randomText(20) });
export const FLOAT = "900000000.00";
export const CUSTOMER = { name: "Test Payer", email: "payer@example.com", phone: "0825550100" };

/** Two organizations, of which the first has every product set up. It runs before any fault. */
export async function newWorld(sandboxUrl: string, accounts: number): Promise<World> {
  const { control } = controlOf(sandboxUrl);
  const [merchant, broke] = await Promise.all([newMerchant(control, FLOAT), newMerchant(control, "0.00")]);
  const { ctx, clientId, connectionId } = merchant;

  await saveSftp(ctx, { ...(await control("sftp", { clientId })), connectionId });

  const tenant = await control("terminals", { clientId, webhookUrl: terminalWebhookUrl(connectionId) });
  const { secret } = await saveTerminalAccount(ctx, { ...tenant, connectionId });
  await control("terminals", { clientId, webhookHeader: `${WEBHOOK_HEADER}: ${secret}` });

  const { apiKey, apiSecret } = await control("softycomp");
  await connectSoftyComp(ctx, { ...key(), mode: "test", apiKey, apiSecret });

  // The sandbox answers for this address itself, and calls nothing.
  const destination = await saveDestination(ctx, {
    ...key(),
    name: "Sample gateway",
    url: "https://gateway.example/v1/payments",
    template: JSON.stringify({ amount: "{{amount.decimal}}", order: "{{payment.id}}", card: "{{card.number}}" }),
    approvalField: "status",
    approvalValue: "APPROVED",
    declineValue: "DECLINED",
  });

  const numbers = Array.from({ length: accounts }, (_, index) => String(62005551000 + index));
  const accountIds = [];
  for (const number of numbers) accountIds.push(linkAccount(merchant, number));
  const linked = await Promise.all(accountIds);
  await control("link", { last4: numbers.at(-1)?.slice(-4), interaction: true });
  return { ...merchant, sandboxUrl, control, broke, destinationId: destination.id, accountIds: linked };
}

async function newMerchant(control: Control, float: string): Promise<Merchant> {
  const [organizationId, organizationName] = [newId("organization"), "Test Merchant"];
  await db().insert(organizations).values({ id: organizationId, name: organizationName, createdAt: now() });
  const ctx: Context = {
    organizationId,
    organizationName,
    timeZone: "Africa/Johannesburg",
    mode: "test",
    actor: { id: "test-owner", name: "Test owner" },
    permissions: permissionsOf("owner"),
  };
  const redirects = { redirectUrls: Object.values(redirectUrls()) };
  const client = await control("clients", { ...redirects, float });
  const { id: connectionId } = await addConnection(ctx, {
    ...key(),
    name: "Sandbox",
    source: "file",
    file: new Blob([JSON.stringify({ clientId: client.id, clientSecret: client.secret, ...redirects })]),
    payee: { kind: "account", name: organizationName, bank: "fnb", accountNumber: "62005550190" },
  });
  await until(connections, connectionId, ({ webhookUrl }) => webhookUrl, 120);
  const program = await createApiClient(ctx, { ...key(), name: "Fault run", scopes: [...SCOPES] });
  return { ctx, api: newApi({ id: program.id, secret: program.secret ?? "" }), clientId: client.id, connectionId };
}

async function linkAccount({ api }: Merchant, accountNumber: string): Promise<string> {
  const customer = await api("POST /customers", CUSTOMER);
  const { id, url } = await api("POST /link-requests", { customerId: customer.id });
  const browser = randomText(32);
  const departure = await startLink(tokenIn(url), browser);
  if (!("url" in departure)) throw new Error(`${id} did not lead to the bank.`);
  await finishLink(await submitHostedPage(departure.url, { choice: "link", accountNumber }), browser);
  return (await until(linkRequests, id, ({ accountId }) => accountId)).accountId ?? "";
}
