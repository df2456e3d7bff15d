import type { Section } from "@/lib/api/rest/operation";
import { SECTIONS } from "@/lib/api/rest/registry";
import { accountsApi } from "@/lib/api/rest/resources/accounts";
import { cardsApi } from "@/lib/api/rest/resources/cards";
import { collectionsApi } from "@/lib/api/rest/resources/collections";
import { customersApi } from "@/lib/api/rest/resources/customers";
import { eventsApi } from "@/lib/api/rest/resources/events";
import { invoicesApi } from "@/lib/api/rest/resources/invoices";
import { ledgerApi } from "@/lib/api/rest/resources/ledger";
import { mandatesApi } from "@/lib/api/rest/resources/mandates";
import { messagesApi } from "@/lib/api/rest/resources/messages";
import { paymentsApi } from "@/lib/api/rest/resources/payments";
import { payoutsApi } from "@/lib/api/rest/resources/payouts";
import { refundsApi } from "@/lib/api/rest/resources/refunds";
import { settlementsApi } from "@/lib/api/rest/resources/settlements";
import { subscriptionsApi } from "@/lib/api/rest/resources/subscriptions";
import { terminalsApi } from "@/lib/api/rest/resources/terminals";
import { deliveryResource, endpointResource } from "@/lib/api/webhooks-out/resource";
import { calendarResource } from "@/lib/billing/collections/resource";
import { ageingResource, invoiceResource } from "@/lib/billing/invoices/resource";
import { mandateResource } from "@/lib/billing/mandates/resource";
import { planResource } from "@/lib/billing/plans/resource";
import { runFileResource, runResource } from "@/lib/billing/runs/resource";
import { debitOrderResource } from "@/lib/billing/softycomp/resource";
import { subscriptionResource, usageResource } from "@/lib/billing/subscriptions/resource";
import { depositResource } from "@/lib/books/deposits/resource";
import { ruleResource } from "@/lib/books/explanations/resource";
import { adjustmentResource, readingResource } from "@/lib/books/float/resource";
import { figureRowResource, overviewResource } from "@/lib/books/overview/resource";
import { postingResource } from "@/lib/books/postings/resource";
import { comparisonResource, monthEndResource } from "@/lib/books/reconciliation/resource";
import { reportsResource } from "@/lib/books/reports/resource";
import { settlementResource, unsettledResource } from "@/lib/books/settlements/resource";
import { bankLineResource, statementResource } from "@/lib/books/statements/resource";
import { approvalResource } from "@/lib/engine/approvals/resource";
import { connectionResource } from "@/lib/engine/connections/resource";
import { webhookResource } from "@/lib/engine/webhooks-in/resource";
import { batchResource } from "@/lib/movements/batches/resource";
import { paymentResource } from "@/lib/movements/payments/resource";
import { payoutResource } from "@/lib/movements/payouts/resource";
import { cardResource } from "@/lib/movements/rails/cards/resource";
import { terminalResource } from "@/lib/movements/rails/terminals/resource";
import { destinationResource, vaultChargeResource } from "@/lib/movements/rails/vault/resource";
import { refundResource } from "@/lib/movements/refunds/resource";
import { apiClientResource, apiRequestResource } from "@/lib/organizations/api-clients/resource";
import { issuerResource } from "@/lib/organizations/issuers/resource";
import { settingsResource } from "@/lib/organizations/settings/resource";
import { beneficiaryResource } from "@/lib/parties/beneficiaries/resource";
import { customerResource } from "@/lib/parties/customers/resource";
import { linkRequestResource } from "@/lib/parties/linked-accounts/linking/resource";
import { accountResource } from "@/lib/parties/linked-accounts/resource";
import { attentionResource } from "@/lib/platform/attention/resource";
import { auditResource } from "@/lib/platform/audit/resource";
import { fileImportResource } from "@/lib/platform/imports/records/resource";
import { RESOURCES } from "@/lib/platform/resources/registry";
import type { Resource } from "@/lib/platform/resources/types";

/** In the order of a search's results, and of the API's reference. */
const ALL: (Resource & { api?: Section[] })[] = [
  { ...customerResource, api: [customersApi] },
  { ...paymentResource, api: [paymentsApi, cardsApi, terminalsApi] },
  { ...invoiceResource, api: [invoicesApi] },
  ageingResource,
  { ...refundResource, api: [refundsApi] },
  beneficiaryResource,
  { ...payoutResource, api: [payoutsApi] },
  { ...accountResource, api: [accountsApi] },
  { ...mandateResource, api: [mandatesApi] },
  { ...calendarResource, api: [collectionsApi] },
  debitOrderResource,
  { ...subscriptionResource, api: [subscriptionsApi] },
  usageResource,
  planResource,
  { ...settlementResource, api: [settlementsApi] },
  unsettledResource,
  batchResource,
  fileImportResource,
  depositResource,
  bankLineResource,
  statementResource,
  ruleResource,
  comparisonResource,
  monthEndResource,
  readingResource,
  adjustmentResource,
  cardResource,
  terminalResource,
  destinationResource,
  vaultChargeResource,
  runResource,
  runFileResource,
  linkRequestResource,
  apiClientResource,
  apiRequestResource,
  issuerResource,
  connectionResource,
  endpointResource,
  deliveryResource,
  webhookResource,
  approvalResource,
  attentionResource,
  { ...auditResource, api: [eventsApi] },
  { ...overviewResource, api: [ledgerApi] },
  figureRowResource,
  reportsResource,
  postingResource,
  { ...settingsResource, api: [messagesApi] },
];

RESOURCES.fill(ALL);
SECTIONS.fill(ALL.flatMap(({ api = [] }) => api));
