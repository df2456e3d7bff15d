import { badInput } from "./refusal";

const DEFAULT_PAGE = 20;
const LARGEST_PAGE = 2000;

type Node = Record<string, unknown>;

interface Filter {
  eq?: string | null;
  in?: string[] | null;
  gte?: string | null;
  lte?: string | null;
}

export interface ListArguments {
  first?: number | null;
  after?: string | null;
  filter?: Record<string, Filter | null> | null;
}

/** A filtered page of nodes that come oldest first. It answers newest first, as Stitch does. */
export function connection(nodes: Node[], { first, after, filter }: ListArguments): Node {
  const size = first ?? DEFAULT_PAGE;
  if (!Number.isInteger(size) || size < 0 || size > LARGEST_PAGE)
    throw badInput(`first must be from 0 to ${LARGEST_PAGE}.`);

  const newestFirst = nodes.toReversed();
  const start = after ? newestFirst.findIndex((node) => cursorOf(node) === after) + 1 : 0;
  if (after && start === 0) throw badInput("after is not a cursor of this list.");

  const rest = filtered(newestFirst.slice(start), filter);
  const edges = rest.slice(0, size).map((node) => ({ cursor: cursorOf(node), node }));
  return {
    // The schema lets `edges` be null, so a client has to cope with that.
    edges: edges.length > 0 ? edges : null,
    pageInfo: { hasNextPage: rest.length > size, endCursor: edges.at(-1)?.cursor ?? null },
  };
}

/** A list that has no pages. Assumed: it holds every match, newest first. */
export function unpaged(nodes: Node[], { filter }: ListArguments): Node {
  const edges = filtered(nodes.toReversed(), filter).map((node) => ({ node }));
  return { edges: edges.length > 0 ? edges : null };
}

function filtered(nodes: Node[], filter: ListArguments["filter"]): Node[] {
  const conditions = Object.entries(filter ?? {});
  return nodes.filter((node) => conditions.every(([field, test]) => passes(node[field], test ?? {})));
}

/** The rows that a look-up by a caller's mark can find, so that it need not build a node for every other one. */
export function narrowed<Row extends object>(rows: Row[], { after, filter }: ListArguments): Row[] {
  const marks = ["nonce", "externalReference"].filter((field) => filter?.[field]?.eq != null);
  if (after || marks.length === 0) return rows;
  return rows.filter((row) => marks.every((field) => (row as Node)[field] === filter?.[field]?.eq));
}

function cursorOf(node: Node): string {
  return btoa(`cursor/${node.id}`);
}

function passes(value: unknown, test: Filter): boolean {
  const time = Date.parse(String(value));
  return (
    (test.eq == null || value === test.eq) &&
    (test.in == null || test.in.some((option) => option === value)) &&
    (test.gte == null || time >= Date.parse(test.gte)) &&
    (test.lte == null || time <= Date.parse(test.lte))
  );
}
