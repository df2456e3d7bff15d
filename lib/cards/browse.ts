import { and, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { db } from "@/db/client";
import { type Card, cards } from "@/db/schema/cards";
import { authorize, type Context } from "@/lib/access/context";
import { optional } from "@/lib/input/fields";
import { parseInput } from "@/lib/input/parse";
import { contains, equals } from "@/lib/lists/conditions";
import { idFilter, listFilters } from "@/lib/lists/filters";
import { type Page, paginate } from "@/lib/lists/paginate";
import { CARD_STATUSES } from "./types";

const schema = listFilters.extend({
  customer: idFilter,
  status: optional(z.enum(CARD_STATUSES, "That is not a status.")),
});

/** Every customer's cards, a page at a time. Deleted ones come only when asked for. */
export async function browseCards(ctx: Context, input: unknown): Promise<Page<Card>> {
  authorize(ctx, "payments.read");
  const filters = parseInput(schema, input);
  return paginate(ctx, {
    table: cards,
    query: db().select().from(cards),
    filters,
    where: and(
      equals(cards.customerId, filters.customer),
      filters.status ? eq(cards.status, filters.status) : ne(cards.status, "deleted"),
      contains([cards.id, cards.name], filters.q),
    ),
  });
}
