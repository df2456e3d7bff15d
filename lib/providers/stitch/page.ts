import { z } from "zod";
import { unreadable } from "./errors";
import { id, read } from "./transform";

const page = z.object({
  pageInfo: z.object({
    hasNextPage: z.boolean().optional(),
    endCursor: z
      .string()
      .regex(/^\P{Cc}*$/u)
      .nullish(),
  }),
  edges: z.array(z.object({ node: z.looseObject({ id }) })).nullable(),
});

/** One page of a list, which was asked for `after` a cursor. `next` is null on the last. */
export function readPage(list: unknown, after: string | null): { nodes: { id: string }[]; next: string | null } {
  const { edges, pageInfo } = read(page, list, "list");
  const next = (pageInfo.hasNextPage && pageInfo.endCursor) || null;
  // It would be read for ever.
  if (next !== null && next === after) throw unreadable("next page");
  return { nodes: (edges ?? []).map(({ node }) => node), next };
}
