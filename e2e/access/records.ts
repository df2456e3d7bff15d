import { sha256 } from "@/lib/base/crypto/hash";
import { newId, randomText } from "@/lib/base/ids";
import { pathOf } from "@/lib/base/paths";
import { builtActions } from "./entry-points";
import {
  ACCOUNT,
  batchForm,
  CONTACT,
  debitOrderForm,
  importForm,
  MONEY,
  PAYEE,
  statementForm,
  topUpForm,
} from "./tables/forms";
import type { World } from "./world";

// The sample organization's records that the tables name, as `r.customer`. Each is found among the sample data, or
// made when a case needs it, in the state that lets the call succeed.

const RECORDS = {
  organization: (t) => t.organizationId,
  connection: (t) => t.find("connections", "provider = 'stitch'"),
  softyConnection: (t) => t.find("connections", "provider = 'softycomp'"),
  customer: (t) => t.find("cards", "status = 'active'", "customer_id"),
  softyCustomer: (t) => t.find("softycomp_clients", "provider_id is not null"),
  subscriber: (t) => t.find("subscriptions", "status = 'active'", "customer_id"),
  payment: (t) =>
    t.find(
      "payments",
      "method = 'link' and status = 'succeeded' and funds = 'received' and refund_count = 0 and not on_account",
    ),
  hold: (t) => t.find("payments", "reference = 'SAMPLE-HOLD'"),
  collection: (t) => t.find("payments", "mandate_id is not null"),
  vaultCharge: (t) => t.find("payments", "reference = 'VAULT-301'"),
  invoice: (t) => t.find("invoices", "reference = 'INV-0108'"),
  refund: (t) => t.find("refunds", "status = 'succeeded'"),
  payout: (t) => t.find("payouts", "status = 'succeeded'"),
  beneficiary: (t) => t.find("beneficiaries"),
  batch: (t) => t.find("batches"),
  account: async (t) => t.find("linked_accounts", `status = 'active' and customer_id = '${await t.get("customer")}'`),
  heldAccount: (t) => t.find("linked_accounts", "status = 'review'"),
  link: (t) => t.find("link_requests", "state = 'open'"),
  mandate: (t) => t.find("mandates", "reference = 'CLUB-102'"),
  pendingMandate: (t) => t.find("mandates", "reference = 'CLUB-105'"),
  regrantedMandate: (t) => t.find("mandates", "reference = 'CLUB-107'"),
  cardMandate: (t) => t.find("mandates", "reference = 'CARD-402'"),
  debitOrder: (t) => t.find("debit_orders", "status = 'active'"),
  run: (t) => t.find("runs"),
  file: (t) => t.find("run_files"),
  plan: (t) => t.find("plans", "reference = 'BEANS'"),
  subscription: (t) => t.find("subscriptions", "reference = 'SUB-104'"),
  usage: (t) => t.find("usage_reports"),
  card: (t) => t.find("cards", "status = 'active'"),
  terminal: (t) => t.find("terminals"),
  destination: (t) => t.find("vault_destinations"),
  settlement: (t) => t.find("settlements"),
  deposit: (t) => t.find("deposits"),
  statement: (t) => t.find("bank_statements"),
  matchedLine: (t) => t.find("bank_lines", "status = 'matched'"),
  comparison: (t) => t.find("comparisons"),
  webhook: (t) => t.find("webhooks"),
  endpoint: (t) => t.find("endpoints"),
  delivery: (t) => t.find("deliveries"),
  event: (t) => t.find("public_events"),
  apiClient: (t) => t.demo.apiClient.id,
  attention: (t) => t.find("attention_items", "kind = 'failed' and resolved_at is null"),
  financesRequest: (t) => t.find("approvals", "state = 'waiting' and requester_id = 'sample-finance'"),

  adminsUser: () => "sample-admin",
  viewersUser: () => "sample-viewer",
  colleague: (t) => addMember(t, "viewer"),
  supportsSession: async ({ sql }) =>
    (await sql`select id from sessions where user_id = 'sample-support' order by created_at desc`)[0].id,
  secondOwner: (t) => addMember(t, "owner"),
  invitation: (t) => t.make("inviteMemberAction", { email: "new@example.com", role: "viewer" }),
  ownersInvitation: (t) => t.make("inviteMemberAction", { email: "new@example.com", role: "owner" }),
  supportsNote: async (t) => t.make("addNoteAction", { subjectId: await t.get("customer"), text: "Note" }, "support"),
  supportsView: (t) => t.make("saveViewAction", { path: "/refunds", name: "Ours", query: {}, shared: true }, "support"),
  viewersView: (t) => t.make("saveViewAction", { path: "/refunds", name: "Mine", query: {} }, "viewer"),
  issuer: (t) => t.make("addIssuerAction", { name: "Issuer", url: `${t.demo.sandboxUrl}/oidc` }),
  async request(t) {
    const id = await t.get("financesRequest");
    await t.sql`update approvals set requester_id = ${await t.get("colleague")} where id = ${id}`;
    return id;
  },

  journalExport: (t) => t.make("createExportAction", { destination: "hledger", from: "2020-01-01" }),
  closing: (t) => t.make("closeMonthAction", { month: "2020-01" }),
  adjustment: async (t) => t.make("bookAdjustmentAction", { ...topUpForm(), connectionId: await t.get("connection") }),

  newCustomer: (t) => t.make("createCustomerAction", { name: "Access" }),
  unsentPayment: (t) => t.make("createPaymentAction", MONEY),
  unsentPayout: (t) => t.make("createPayoutAction", { ...MONEY, beneficiary: ACCOUNT }),
  unsentCollection: async (t) => t.make("createCollectionAction", { ...MONEY, mandateId: await t.get("cardMandate") }),
  async doubtedCollection(t) {
    const mandateId = await t.get("cardMandate");
    const customerId = await t.column("cardMandate", "mandates", "customer_id");
    const owed = { amount: "10.37" };
    const invoiceId = await t.make("createInvoiceAction", { ...owed, customerId, dueOn: "2030-01-31" });
    const id = await t.make("createCollectionAction", { ...owed, mandateId, invoiceId });
    await t.sql`update instructions set state = 'refused', due_at = null where subject_id = ${id}`;
    await t.sql`update payments set status = 'failed', status_reason = 'untraced' where id = ${id}`;
    return id;
  },
  unsentVaultCharge: async (t) =>
    t.make("createVaultChargeAction", {
      ...MONEY,
      destinationId: await t.get("destination"),
      version: 1,
      token: "a-token-of-the-vault",
    }),
  doubtedVaultCharge: async (t) => doubt(t, await t.get("unsentVaultCharge")),
  doubtedCharge: async (t) =>
    doubt(t, await t.make("createChargeAction", { ...MONEY, accountId: await t.get("account") })),
  doubtedSale: async (t) =>
    doubt(t, await t.make("createSaleAction", { ...MONEY, terminalId: await t.get("terminal") })),
  doubtedDebitOrder: async (t) =>
    doubt(t, await t.make("createDebitOrderAction", { ...debitOrderForm(), customerId: await t.get("softyCustomer") })),
  async doubtedUsage(t) {
    const id = await t.make("reportUsageAction", { subscriptionId: await t.get("subscription"), units: 1 });
    await t.sql`update usage_reports set status = 'unsure' where id = ${id}`;
    return id;
  },
  draftImport: (t) => t.make("uploadImportAction", importForm("invoices")),
  draftImportVersion: (t) => t.column("draftImport", "file_imports", "version"),
  async runningImport(t) {
    const id = await t.make("uploadImportAction", importForm("invoices"));
    return t.make("confirmImportAction", { id, version: await t.find("file_imports", `id = '${id}'`, "version") });
  },
  draftBatch: (t) => t.make("uploadBatchAction", batchForm()),
  draftBatchVersion: (t) => t.column("draftBatch", "batches", "version"),
  async sendingBatch(t) {
    const id = await t.make("uploadBatchAction", batchForm());
    const version = await t.find("batches", `id = '${id}'`, "version");
    return t.make("confirmBatchAction", { id, version });
  },
  rotatedClient: async (t) => t.make("rotateSecretAction", { id: await t.get("apiClient"), overlap: "1h" }),
  secondSubscription: async (t) =>
    t.make("createSubscriptionAction", {
      ...CONTACT,
      customerId: await t.get("subscriber"),
      planId: await t.get("plan"),
      reference: "SECOND",
      collectionDay: 1,
    }),
  financesPayout: (t) => t.column("financesRequest", "approvals", "subject_id"),
  async failedBatch(t) {
    const id = await t.get("batch");
    await t.sql`update payouts set status = 'failed' where id in (select movement_id from batch_rows where batch_id = ${id})`;
    return id;
  },
  draftRun: async (t) => t.make("buildRunAction", { connectionId: await t.get("connection") }),
  async draftRunVersion(t) {
    const page = await t.read(pathOf(await t.get("draftRun")));
    return /\\"version\\":\\"([^\\]+)/.exec(page)[1];
  },
  runFileText: async (t) => t.read(`/api/runs/${await t.get("file")}/file`),
  // The neighbour has a line of the same amount and day.
  openSettlement: (t) =>
    t.find(
      "settlements",
      "status = 'succeeded' and reference <> 'SHORT' and id not in (select object_id from match_items)",
    ),
  // R 1 less than its one deposit.
  async shortSettlement(t) {
    const [id, deposit, like] = [newId("settlement"), newId("deposit"), await t.get("settlement")];
    await t.sql`insert into settlements (id, organization_id, mode, created_at, connection_id, provider_id, amount,
        currency, reference, status, status_at, read_at)
      select ${id}, organization_id, mode, now(), connection_id, ${id}, 900, currency, 'SHORT', 'succeeded',
        status_at, now() from settlements where id = ${like}`;
    await t.sql`insert into deposits (id, organization_id, mode, created_at, connection_id, provider_id, amount,
        currency, reference, settlement_id)
      select ${deposit}, organization_id, mode, created_at, connection_id, ${deposit}, 1000, currency, 'SHORT', id
      from settlements where id = ${id}`;
    return id;
  },
  async looseDeposit(t) {
    const id = newId("deposit");
    await t.sql`insert into deposits (id, organization_id, mode, created_at, connection_id, provider_id, amount,
        currency, reference)
      select ${id}, organization_id, mode, now(), connection_id, ${id}, 1000, currency, 'LOOSE'
      from settlements where id = ${await t.get("settlement")}`;
    return id;
  },
  // Its customer owes nothing, so it is their credit.
  async placedDeposit(t) {
    const customerId = await t.make("createCustomerAction", { name: `In Credit ${randomText(6)}` });
    return t.make("allocateMoneyAction", { id: await t.get("looseDeposit"), customerId });
  },
  customerInCredit: (t) => t.column("placedDeposit", "tenders", "customer_id"),
  async openLine(t) {
    const [settlement] =
      await t.sql`select amount, status_at from settlements where id = ${await t.get("openSettlement")}`;
    await t.act("importStatementAction", statementForm(settlement));
    return t.find("bank_lines", "account = 'Second account'");
  },
  async rule(t) {
    const file = new Blob(["Date,Description,Amount\n2026-03-02,LEDGER CHARGE,-1.23\n"]);
    await t.act("importStatementAction", { account: "Third account", name: "rule.csv", file });
    const id = await t.find("bank_lines", "account = 'Third account'");
    await t.act("explainLinesAction", { id, meaning: "fee", words: "ledger charge" });
    return t.find("line_rules", "words = 'ledger charge'");
  },

  async sendableInvoice(t) {
    await t.act("saveMessageKindAction", { kind: "invoice", sending: "manual" });
    return t.get("invoice");
  },
  async message(t) {
    const id = `msg_${randomText(20)}`;
    await t.sql`insert into messages (id, organization_id, mode, created_at, kind, subject_id, party_id, status)
      select ${id}, organization_id, mode, now(), 'reminder', id, customer_id, 'sent' from invoices where id = ${await t.get("invoice")}`;
    return id;
  },
  async reminderToken(t) {
    const token = randomText(32);
    await t.sql`update messages set link_hash = ${sha256(token)} where id = ${await t.get("message")}`;
    return token;
  },

  cardPayment: (t) => t.make("createPaymentAction", { ...MONEY, payBy: "card" }),
  cardPaymentToken: (t) => tokenOf(t, "cardPayment", "payments"),
  async paidToken(t) {
    const token = randomText(32);
    await t.sql`update payments set link_hash = ${sha256(token)} where id = ${await t.get("payment")}`;
    return token;
  },
  openCharge: async (t) =>
    t.make("createChargeAction", { ...MONEY, accountId: await t.get("account"), when: "customer" }),
  openChargeToken: (t) => tokenOf(t, "openCharge", "payments"),
  async chargesLink(t) {
    await t.act("linkAccountAction", [await t.get("openChargeToken"), new FormData()]);
    return t.find("link_requests", "payment_id is not null");
  },
  chargesLinkToken: (t) => tokenOf(t, "chargesLink", "link_requests"),
  async accountToken(t) {
    // The customer's page makes the link.
    await t.read(pathOf(await t.get("customer")));
    return tokenOf(t, "customer", "account_links");
  },
  unpaidInvoice: (t) => t.find("invoices", "reference = 'INV-0102'"),
  invoiceToken: (t) => tokenOf(t, "unpaidInvoice", "invoices"),
  openCard: async (t) => t.make("saveCardAction", { customerId: await t.get("customer"), usage: "merchant" }),
  cardToken: (t) => tokenOf(t, "openCard", "cards"),
  linkToken: (t) => tokenOf(t, "link", "link_requests"),
  mandateToken: (t) => tokenOf(t, "pendingMandate", "mandates"),
  pendingSubscription: (t) => t.find("subscriptions", "status = 'pending'"),
  subscriptionToken: (t) => tokenOf(t, "pendingSubscription", "subscriptions"),
  async outsidersInvitationToken(t) {
    const { url } = await t.act("inviteMemberAction", { email: "outsider@example.com", role: "viewer" });
    return url.split("/").at(-1);
  },

  demo: (t) => t.demo,
  newClient: (t) => t.control("clients"),
  async unusedConnection(t) {
    const { id, secret } = await t.control("clients");
    return t.make("addConnectionAction", { clientId: id, clientSecret: secret, payee: PAYEE });
  },
  async sharedConnection(t) {
    const id = await t.get("unusedConnection");
    const [twin, other] = [`con_${randomText(20)}`, `org_${randomText(20)}`];
    await t.sql`insert into organizations (id, name, created_at) values (${other}, 'Sharing Trading', now())`;
    await t.sql`insert into connections (id, organization_id, mode, created_at, provider, name, client_id, scopes, sealed_credentials, token_at)
      select ${twin}, ${other}, mode, now(), provider, name, client_id, '{}', '', now() from connections where id = ${id}`;
    await t.sql`insert into attention_items (id, organization_id, mode, created_at, subject_id, kind, title, advice)
      values (${`att_${randomText(20)}`}, ${t.organizationId}, 'test', now(), ${id}, 'shared', 'Shared', 'Disconnect it.')`;
    return id;
  },
  async misaddressedInvoice(t) {
    const id = await t.find("invoices", "reference = 'INV-0103'");
    await t.read(`/api/documents/${id}?original=1`);
    await t.sql`update tax_documents set particulars = jsonb_set(particulars, '{recipient,address}', '"Elsewhere"')
      where id = ${id}`;
    return id;
  },
  async looserRules(t) {
    const proposal = { id: newId("approval"), rules: { payout: null }, by: { id: "a-colleague", name: "Colleague" } };
    await t.sql`update approval_policies set proposal = ${JSON.stringify(proposal)}::text::jsonb
      where organization_id = ${t.organizationId} and mode = 'test'`;
    return proposal.id;
  },
  async newSoftyKeys(t) {
    const keys = { apiKey: randomText(20), apiSecret: randomText(20) };
    await t.control("softycomp", keys);
    return keys;
  },
  sftp: (t) => t.control("sftp", { clientId: t.demo.stitch.clientId }),
  sftpFingerprint: (t) => t.find("sftp_accounts", "true", "fingerprint"),
  terminalTenant: (t) => t.find("terminal_accounts", "true", "tenant_id"),
  terminalSecret: async (t) =>
    (await t.act("replaceWebhookHeaderAction", { connectionId: await t.get("connection") })).secret,
};

async function addMember({ sql, organizationId }, role: string): Promise<string> {
  const id = `usr_${randomText(20)}`;
  await sql`insert into users (id, name) values (${id}, 'Colleague')`;
  await sql`insert into memberships (organization_id, user_id, role, created_at)
            values (${organizationId}, ${id}, ${role}, now())`;
  return id;
}

/** The database has only a link's hash, so its token is read where the owner would copy it. */
async function tokenOf(t, record: string, table: string): Promise<string> {
  const hash = await t.column(record, table, "link_hash");
  const page = await t.read(pathOf(await t.get(record)));
  const token = page.match(/\b\w{32}\b/g)?.find((word) => sha256(word) === hash);
  if (!token) throw new Error(`The page of ${record} does not show its link.`);
  return token;
}

/** As if it had been sent an hour ago, and never answered. */
async function doubt({ sql }, id: string): Promise<string> {
  await sql`update instructions set uncertain_at = now() - interval '1 hour', attempts = 1 where subject_id = ${id}`;
  return id;
}

/** The names that a function of the records reads. */
export function namesIn(read?: (records: object) => unknown): string[] {
  const names = new Set<string>();
  const standIn = (_, name: string) => names.add(name) && "AAAA";
  read?.(new Proxy({}, { get: standIn }));
  return [...names];
}

export async function recordsNamed(world: World, names: string[]): Promise<Record<string, string>> {
  const known = {};
  const tools = {
    ...world,
    async get(name: string) {
      if (!RECORDS[name]) throw new Error(`Add the record "${name}" to e2e/access/records.ts.`);
      known[name] ??= await RECORDS[name](tools);
      return known[name];
    },
    async find(table: string, where = "true", column = "id") {
      const [row] = await world.sql.unsafe(
        `select ${column} from ${table} where organization_id = $1 and (${where}) order by created_at desc limit 1`,
        [world.organizationId],
      );
      if (!row) throw new Error(`The sample data has no row in ${table} where ${where}.`);
      return row[column];
    },
    column: async (name: string, table: string, column: string) =>
      tools.find(table, `id = '${await tools.get(name)}'`, column),
    read: async (path: string) =>
      (await fetch(world.demo.url + path, { headers: { cookie: world.cookies.owner } })).text(),
    /** The records are much alike, so it says of each that it is another. */
    async make(name: string, input: object, person?: string) {
      const review = name.replace(/^(create|report)/, "review");
      const { alike = [] } = review !== name && review in builtActions() ? await world.act(review, input, person) : {};
      return (await world.act(name, { ...input, alikeSeen: alike.map(({ id }) => id) }, person)).id;
    },
  };
  for (const name of names) await tools.get(name);
  return Object.fromEntries(names.map((name) => [name, known[name]]));
}
