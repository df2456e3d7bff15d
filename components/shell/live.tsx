"use client";

import { type Query, QueryClient, QueryClientProvider, useIsFetching } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { createContext, type ReactNode, use, useCallback, useEffect, useMemo, useState, useTransition } from "react";
import type { ReadName } from "@/lib/operations/reads";
import { addChanges, type ChangeKind, type Changes, type Follows, outdates } from "@/lib/platform/live/follows";
import { useChanges } from "./use-changes";

/** The changes that invalidate a query, by the first word of its key. */
const QUERIES_FOLLOW: Record<ReadName, ChangeKind[]> = {
  // Its results must not move under the pointer.
  search: [],
  views: ["view"],
  // It is read again whenever its list is.
  tally: [],
  attentionCount: ["attention"],
  approvalCount: ["approval"],
  connections: ["connection"],
  customers: ["customer"],
  debtors: ["customer"],
  // What is chosen must not move under the pointer, and the payment or allocation checks again.
  debts: [],
  likelyDebtors: [],
  unallocated: [],
  beneficiaries: ["beneficiary"],
  plans: ["plan", "connection"],
  vaultTokens: ["payment"],
  // Its choices must not move under the pointer, and the match checks again.
  matchChoices: [],
  // It reads many tables, and the erasure checks again.
  erasureReview: [],
  batchProgress: ["batch", "payout", "refund"],
  runResults: ["run", "file", "payment"],
  importProgress: ["import", "connection"],
};

const kindsOf = ({ queryKey }: Query) => QUERIES_FOLLOW[queryKey[0] as ReadName];

interface Live {
  scope: string;
  /** Returns the way to stop. */
  follow(part: { follows: Follows | null }): () => void;
  /** Renders the page again, once any render that is under way has ended. */
  refresh(): void;
}

const LiveContext = createContext<Live | null>(null);

export function useLive(): Live {
  const live = use(LiveContext);
  if (!live) throw new Error("useLive needs the dashboard's layout around it.");
  return live;
}

/** Says what a whole page shows. A page without one renders again at every change. */
export function Follow({ follows }: { follows: Follows | null }): null {
  const { follow } = useLive();
  useEffect(() => follow({ follows }), [follow, follows]);
  return null;
}

/** For a part that shows more than its page follows. */
export function FollowEverything(): ReactNode {
  return <Follow follows={null} />;
}

/** Keeps the page and its queries up to date, and says so when it cannot. The query cache ends with it. */
export function LiveProvider({
  scope,
  mark,
  children,
}: {
  scope: string;
  mark: string;
  children: ReactNode;
}): ReactNode {
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          // The stream says when to ask again, and an answer that has left the screen is not kept.
          queries: { gcTime: 0, retry: false, networkMode: "always", refetchOnWindowFocus: false },
        },
      }),
  );
  const router = useRouter();
  const [parts, setParts] = useState<{ follows: Follows | null }[]>([]);
  // Kept even if this page does not show them: the one that is on its way may, or the one that Back returns to.
  const [sinceRender, setSinceRender] = useState<Changes>([]);
  const [sinceFetch, setSinceFetch] = useState<Changes>([]);
  const { offline } = useChanges(
    mark,
    useCallback((changes) => {
      for (const set of [setSinceRender, setSinceFetch]) set((known) => addChanges(known, changes));
    }, []),
  );

  // One render at a time, and one round of queries. Whatever changes during it causes one more.
  const [rendering, startRender] = useTransition();
  useEffect(() => {
    const followed = parts.length > 0 ? parts.map(({ follows }) => follows) : [null];
    if (rendering || offline || !followed.some((follows) => outdates(sinceRender, follows))) return;
    setSinceRender([]);
    startRender(() => router.refresh());
  }, [sinceRender, parts, rendering, offline, router]);

  const fetching = useIsFetching({ predicate: (query) => kindsOf(query).length > 0 }, client) > 0;
  useEffect(() => {
    if (fetching || !outdates(sinceFetch, null)) return;
    // What has arrived since this render is kept for the next round.
    setSinceFetch((latest) => (latest === sinceFetch ? [] : latest));
    void client.invalidateQueries({ predicate: (query) => outdates(sinceFetch, { kinds: kindsOf(query) }) });
  }, [sinceFetch, fetching, client]);

  const live = useMemo<Live>(
    () => ({
      scope,
      follow(part) {
        setParts((all) => [...all, part]);
        return () => setParts((all) => all.filter((other) => other !== part));
      },
      refresh: () => setSinceRender("everything"),
    }),
    [scope],
  );
  return (
    <QueryClientProvider client={client}>
      <LiveContext value={live}>{children}</LiveContext>
      {offline && (
        <p
          role="status"
          className="fixed inset-x-4 bottom-4 z-30 mx-auto w-fit rounded-lg bg-warn-wash px-4 py-2 font-medium text-warn shadow-lg"
        >
          Not connected: this page may be out of date.
        </p>
      )}
    </QueryClientProvider>
  );
}
