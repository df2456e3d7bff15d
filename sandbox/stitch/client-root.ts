import { iso, now } from "../clock";
import { toMoney } from "../money";
import { type Client, deposits, endpoints, nodeId, payments, settlements, transfers } from "./books";
import { consents, transactions } from "./consents";
import { type AuthorizationInput, createAuthorizationRequest } from "./linkpay/requests";
import { consentNode } from "./mandates/consent-views";
import { CONSENTS, mandateMutations, transactionScope } from "./mandates/root";
import { transactionNode } from "./mandates/transaction-views";
import { connection, type ListArguments, narrowed, unpaged } from "./paging";
import { cancelPayment, createPayment, type PaymentInput } from "./payments";
import { requestTransactions, walletTransactions } from "./request-transactions";
import { wholeSettlementNode } from "./settled-transactions";
import { plans, subscriptions } from "./subscriptions/books";
import { COLLECTIONS, PLANS, subscriptionMutations } from "./subscriptions/root";
import { planNode, subscriptionNode } from "./subscriptions/views";
import { type Caller, requireScope, scoped } from "./tokens";
import { createRefund, type RefundInput } from "./transfers";
import { type VerificationInput, verifyAccount } from "./verification";
import { depositNode, paymentNode, transferNode, type View } from "./views";
import { addEndpoint, deleteEndpoint, type EndpointInput } from "./webhooks";

const REQUESTS = "client_paymentrequest";
const LINKPAY = "client_paymentauthorizationrequest";

type Input<Fields> = { input: Fields };
type Cancellation = Input<{ requestId: string; reason: string }>;
type WalletArguments = Omit<ListArguments, "filter"> & {
  filter?: Record<string, { paymentInitiationRequest?: { id?: { eq?: string } } } | undefined>;
};

/** What a client token can ask and do. */
export function clientRoot(caller: Caller): object {
  const { client } = caller;
  return {
    node: ({ id }: { id: string }) => node(caller, id),
    client: clientNode(caller),
    ...mandateMutations(caller),
    ...subscriptionMutations(caller),
    clientPaymentInitiationRequestCreate: scoped(caller, REQUESTS, ({ input }: Input<PaymentInput>) => ({
      paymentInitiationRequest: paymentNode(createPayment(client, input)),
    })),
    clientPaymentInitiationRequestCancel: scoped(caller, REQUESTS, ({ input }: Cancellation) =>
      cancelPayment(client, "request", input.requestId, input.reason),
    ),
    clientPaymentAuthorizationRequestCreate: scoped(caller, LINKPAY, ({ input }: Input<AuthorizationInput>) => ({
      authorizationRequestUrl: createAuthorizationRequest(client, input),
    })),
    clientPaymentInitiationCancel: scoped(caller, LINKPAY, ({ input }: Cancellation) =>
      cancelPayment(client, "initiation", input.requestId, input.reason),
    ),
    clientRefundInitiate: scoped(caller, "client_refund", ({ input }: Input<RefundInput>) => ({
      refund: transferNode(createRefund(client, input)),
    })),
    clientWebhookAdd: ({ input }: Input<EndpointInput>) => addEndpoint(client, input),
    clientWebhookDelete: ({ input }: Input<EndpointInput>) => deleteEndpoint(client, input),
  };
}

function node(caller: Caller, id: string): View | null {
  const show = <Row extends { clientId: string }>(row: Row, scope: string, view: (row: Row) => View) => {
    if (row.clientId !== caller.client.id) return null;
    requireScope(caller, scope);
    return view(row);
  };
  const payment = payments.get(id);
  if (payment) return show(payment, payment.linkId ? LINKPAY : REQUESTS, paymentNode);
  const transfer = transfers.get(id);
  if (transfer) return show(transfer, `client_${transfer.kind}`, transferNode);
  const consent = consents.get(id);
  if (consent) return show(consent, CONSENTS, consentNode);
  const transaction = transactions.get(id);
  if (transaction) return show(transaction, transactionScope(caller), transactionNode);
  const plan = plans.get(id);
  if (plan) return show(plan, PLANS, planNode);
  const subscription = subscriptions.get(id);
  if (subscription) return show(subscription, COLLECTIONS, subscriptionNode);
  const deposit = deposits.get(id);
  if (deposit) return show(deposit, REQUESTS, depositNode);
  const settlement = settlements.get(id);
  return settlement ? show(settlement, REQUESTS, wholeSettlementNode) : null;
}

function clientNode(caller: Caller): View {
  const { client } = caller;
  const own = (row: { clientId: string }) => row.clientId === client.id;
  const list = <Row extends { clientId: string }>(scope: string, rows: () => Row[], view: (row: Row) => View) =>
    scoped(caller, scope, (args: ListArguments) => connection(narrowed(rows().filter(own), args).map(view), args));
  const transferList = (kind: string) =>
    list(`client_${kind}`, () => transfers.all().filter((row) => row.kind === kind), transferNode);

  return {
    id: nodeId("client", client.id),
    clientId: client.id,
    paymentInitiationRequests: list(REQUESTS, () => payments.all().filter((row) => !row.linkId), paymentNode),
    paymentInitiations: list(LINKPAY, () => payments.all().filter((row) => row.linkId), paymentNode),
    transactions: scoped(caller, transactionScope(caller), (args: ListArguments) => {
      const rows = narrowed([...transactions.all(), ...requestTransactions()].filter(own), args);
      return unpaged(rows.toSorted((a, b) => a.created - b.created).map(transactionNode), args);
    }),
    walletTransactions: scoped(caller, transactionScope(caller), ({ filter, ...page }: WalletArguments) => {
      const nodes = walletTransactions(client).flatMap((row) => {
        const node = transactionNode(row);
        // Assumed: that each wallet's key filters that wallet's transactions, and leaves the others.
        const wanted = filter?.[String(node.__typename)]?.paymentInitiationRequest?.id?.eq;
        return !wanted || wanted === row.requestId ? [node] : [];
      });
      return connection(nodes, page);
    }),
    subscriptionPlans: list(PLANS, plans.all, planNode),
    subscriptionCollections: list(COLLECTIONS, subscriptions.all, subscriptionNode),
    directDeposits: list(REQUESTS, deposits.all, depositNode),
    refunds: transferList("refund"),
    disbursements: transferList("disbursement"),
    settlements: scoped(caller, REQUESTS, (args: ListArguments) => {
      const oldestFirst = settlements
        .all()
        .filter(own)
        .toSorted((a, b) => a.created - b.created);
      const page = connection(oldestFirst.map(wholeSettlementNode), args);
      // The one list whose `edges` is never null.
      return { ...page, edges: page.edges ?? [] };
    }),
    bankAccounts: () => bankAccounts(client),
    verifyBankAccountDetails: ({ input }: Input<VerificationInput>) => verifyAccount(caller, input),
    webhookEndpoints: () => endpoints.all().filter(own),
  };
}

function bankAccounts(client: Client): object[] {
  if (client.float === null) return [];
  const balance = toMoney(client.float);
  return [
    {
      id: nodeId("clientbankaccount", client.id),
      name: "Float",
      bankId: "standard_bank",
      accountNumber: "10005550100",
      accountFunction: "float",
      availableBalance: balance,
      currentBalance: balance,
      updatedAt: iso(now()),
    },
  ];
}
