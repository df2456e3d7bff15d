import { redirectUrls } from "@/lib/connections/addresses";
import { clientFor } from "@/lib/connections/load";
import { createPayment } from "@/lib/providers/stitch/payments";
import { createPayout } from "@/lib/providers/stitch/payouts";
import { createRefund } from "@/lib/providers/stitch/refunds";
import { ACCOUNT } from "./merchant";
import { sandbox } from "./stack";

/** Another of a merchant's systems, which uses the same Stitch client behind Paydesk's back. It returns Stitch's ids. */
export function otherSystem({ connection }) {
  const client = clientFor(connection);
  const common = (amount) => ({ nonce: crypto.randomUUID(), amount, reference: "ELSEWHERE", clearing: null });
  const request = (amount = 100_00, payer = { id: "shop-1" }) =>
    createPayment(client, {
      ...common(amount),
      payerReference: "Shop",
      expiresAt: null,
      payee: { merchantId: "test-merchant" },
      payer,
    });
  return {
    link: async (amount?, payer?) => (await request(amount, payer)).providerId,
    async paid(amount?) {
      const { providerId, url } = await request(amount);
      await sandbox.control("pay", { url: `${url}?${new URLSearchParams({ redirect_uri: redirectUrls().payment })}` });
      return providerId;
    },
    refund: async (paymentProviderId, amount) =>
      (await createRefund(client, { ...common(amount), paymentProviderId, reason: "duplicate" })).providerId,
    payout: async (amount) => (await createPayout(client, { ...common(amount), beneficiary: ACCOUNT })).providerId,
  };
}
