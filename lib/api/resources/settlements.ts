import { z } from "zod";
import { getSettlementRow } from "@/lib/settlements/get";
import { listSettlements } from "@/lib/settlements/list";
import { SETTLEMENT_STATUSES } from "@/lib/settlements/types";
import { listQuery, pageOf, toPage } from "../lists";
import { presentSettlement, settlementObject } from "../objects/settlement";
import { operation, type Resource } from "../operation";

export const settlementsResource: Resource = {
  name: "Settlements",
  description: "Stitch's transfers of batches of payments to your bank account. Paydesk reads them from Stitch.",
  operations: [
    operation({
      name: "listSettlements",
      method: "GET",
      path: "/settlements",
      summary: "List settlements",
      scope: "settlements:read",
      query: listQuery.extend({ status: z.enum(SETTLEMENT_STATUSES).optional() }),
      answer: pageOf(settlementObject),
      run: async (ctx, { query }) => toPage(await listSettlements(ctx, query), presentSettlement),
    }),
    operation({
      name: "getSettlement",
      method: "GET",
      path: "/settlements/{id}",
      summary: "Get a settlement",
      description: "`GET /payments?settlementId=` lists its payments.",
      scope: "settlements:read",
      answer: settlementObject,
      run: async (ctx, { id }) => presentSettlement(await getSettlementRow(ctx, id)),
    }),
  ],
};
