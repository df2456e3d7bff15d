import { expect, test } from "vitest";
import { activeMandate, mandateRow } from "@/test/mandates";
import { newMerchant, send } from "@/test/merchant";
import { withStack } from "@/test/stack";
import { revokeMandate } from "./revoke";
import { MANDATE_KINDS } from "./types";

withStack({ worker: false });

test.each(MANDATE_KINDS)("a %s mandate is authorized, then revoked", async (kind) => {
  const merchant = await newMerchant({ webhooks: false });
  const id = await activeMandate(merchant, kind);
  await revokeMandate(merchant.ctx, { id, reason: "GENERAL" });
  await send(id);
  expect(await mandateRow(id)).toMatchObject({ status: "revoked" });
});
