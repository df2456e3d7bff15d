import type { TadaDocumentNode } from "gql.tada";
import { caught, ProviderError } from "../errors";
import type { Scope, StitchClient } from "./client";
import { GetDeposit, ListDeposits, type PastDeposit, toPastDeposit } from "./deposits";
import { unreadable } from "./errors";
import * as queries from "./history-queries";
import { readPage } from "./page";
import { type PastMovement, requireRand, toPastPayment, toPastPayout, toPastRefund } from "./past";
import { type PastSettlement, SETTLEMENT_SCOPE, toPastSettlement } from "./settlements";
import { execute } from "./transport";

export type PastObject = PastMovement | PastDeposit | PastSettlement;

/** An object of a list, or why it cannot be had. */
export interface Entry {
  providerId: string;
  item: PastObject | ProviderError;
}

interface List {
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  edges: { node: { id: string } }[] | null;
}

interface Source {
  scope: Scope;
  page: TadaDocumentNode<
    { client: { list: List | null } | null },
    { first: number; after: string | null; whole: boolean; filter?: Record<string, { gte: string }> }
  >;
  one: TadaDocumentNode<{ node: unknown }, { id: string }>;
  /** The field that filters by when an object was made. */
  dated: string | null;
  convert(node: unknown): PastObject;
}

const SOURCES = {
  link: {
    scope: "client_paymentrequest",
    page: queries.ListRequests,
    one: queries.GetRequest,
    dated: "created",
    convert: (node) => toPastPayment(node, "link"),
  },
  linked_account: {
    scope: "client_paymentauthorizationrequest",
    page: queries.ListInitiations,
    one: queries.GetInitiation,
    dated: "date",
    convert: (node) => toPastPayment(node, "linked_account"),
  },
  refund: {
    scope: "client_refund",
    page: queries.ListRefunds,
    one: queries.GetRefund,
    dated: "created",
    convert: toPastRefund,
  },
  payout: {
    scope: "client_disbursement",
    page: queries.ListPayouts,
    one: queries.GetPayout,
    dated: "created",
    convert: toPastPayout,
  },
  deposit: {
    scope: SETTLEMENT_SCOPE,
    page: ListDeposits,
    one: GetDeposit,
    dated: "receivedAt",
    convert: toPastDeposit,
  },
  settlement: {
    scope: SETTLEMENT_SCOPE,
    page: queries.ListSettlements,
    one: queries.GetSettlement,
    dated: null,
    convert: toPastSettlement,
  },
} satisfies Record<string, Source>;

type ListName = keyof typeof SOURCES;

export function scopeOf(name: ListName): Scope {
  return SOURCES[name].scope;
}

const PAGE_SIZE = 100;

/** GraphQL errors that one object can cause. Any other failure is the whole call's. */
const OBJECT_ERRORS = ["internal_server_error", "unrecognized", "not_found", "resource_unavailable"];

/** One page of a client's objects, newest first. With `since`, the pages end at about that time. */
export async function listHistory(
  client: StitchClient,
  name: ListName,
  { after, since }: { after: string | null; since: Date | null },
): Promise<{ entries: Entry[]; next: string | null }> {
  const source: Source = SOURCES[name];
  const filter = since && source.dated ? { [source.dated]: { gte: since.toISOString() } } : undefined;
  async function fetchPage(whole: boolean): Promise<unknown> {
    const answer = await execute(client, source.scope, source.page, { first: PAGE_SIZE, after, filter, whole });
    if (!answer.client?.list) throw unreadable("list");
    return answer.client.list;
  }

  // One object that Stitch fails on fails its whole page, which is then read an object at a time.
  const whole = await caught(fetchPage(true));
  const spoilt = whole instanceof ProviderError;
  if (spoilt && !OBJECT_ERRORS.includes(whole.code)) throw whole;
  const { nodes, next } = readPage(spoilt ? await fetchPage(false) : whole, after);
  const entries: Entry[] = [];
  for (const node of nodes) {
    entries.push(spoilt ? await getPast(client, name, node.id) : toEntry(source, node.id, node));
  }

  const farEnough = since && entries.some(({ item }) => "createdAt" in item && item.createdAt < since);
  return { entries, next: farEnough ? null : next };
}

export async function getPast(client: StitchClient, name: ListName, providerId: string): Promise<Entry> {
  const source: Source = SOURCES[name];
  const answer = await caught(execute(client, source.scope, source.one, { id: providerId }));
  if (!(answer instanceof ProviderError)) {
    if (answer.node !== null) return toEntry(source, providerId, answer.node);
    return { providerId, item: new ProviderError("refused", "not_found", "Stitch has no record of it.") };
  }
  if (answer.kind === "refused" || OBJECT_ERRORS.includes(answer.code)) return { providerId, item: answer };
  throw answer;
}

function toEntry(source: Source, providerId: string, node: unknown): Entry {
  try {
    requireRand(node);
    return { providerId, item: source.convert(node) };
  } catch (error) {
    if (error instanceof ProviderError) return { providerId, item: error };
    throw error;
  }
}
