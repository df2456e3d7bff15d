import { iso, now } from "../clock";
import { toMoney } from "../money";
import { type Client, endpoints, nodeId, payments, type Transfer, transfers } from "./books";
import { connection, type ListArguments } from "./paging";
import { cancelPayment, createPayment, type PaymentInput } from "./payments";
import { type Caller, requireScope } from "./tokens";
import { createRefund, type RefundInput } from "./transfers";
import { paymentNode, transferNode } from "./views";
import { addEndpoint } from "./webhooks";

/** The root of every query and mutation, as one caller sees it. */
export function rootFor(caller: Caller): object {
  const { client } = caller;
  const own = (row: { clientId: string }) => row.clientId === client.id;
  const scoped =
    <Arguments>(scope: string, resolve: (args: Arguments) => unknown) =>
    (args: Arguments) => {
      requireScope(caller, scope);
      return resolve(args);
    };
  const transferList = (kind: Transfer["kind"]) =>
    scoped(`client_${kind}`, (args: ListArguments) =>
      connection(
        transfers
          .all()
          .filter((row) => own(row) && row.kind === kind)
          .map(transferNode),
        args,
      ),
    );

  return {
    node({ id }: { id: string }) {
      const row = payments.get(id) ?? transfers.get(id);
      if (!row || !own(row)) return null;
      requireScope(caller, "kind" in row ? `client_${row.kind}` : "client_paymentrequest");
      return "kind" in row ? transferNode(row) : paymentNode(row);
    },
    client: {
      id: client.id,
      name: client.name,
      paymentInitiationRequests: scoped("client_paymentrequest", (args: ListArguments) =>
        connection(payments.all().filter(own).map(paymentNode), args),
      ),
      refunds: transferList("refund"),
      disbursements: transferList("disbursement"),
      bankAccounts: () => bankAccounts(client),
      webhookEndpoints: () => endpoints.all().filter(own),
    },
    clientPaymentInitiationRequestCreate: scoped("client_paymentrequest", ({ input }: { input: PaymentInput }) => ({
      paymentInitiationRequest: paymentNode(createPayment(client, input)),
    })),
    clientPaymentInitiationRequestCancel: scoped(
      "client_paymentrequest",
      ({ input }: { input: { requestId: string; reason: string } }) =>
        cancelPayment(client, input.requestId, input.reason),
    ),
    clientRefundInitiate: scoped("client_refund", ({ input }: { input: RefundInput }) => ({
      refund: transferNode(createRefund(client, input)),
    })),
    clientWebhookAdd: ({ input }: { input: Parameters<typeof addEndpoint>[1] }) => addEndpoint(client, input),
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
