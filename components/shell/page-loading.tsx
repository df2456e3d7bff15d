"use client";

import clsx from "clsx";
import { type ReactNode, startTransition, useEffect, useOptimistic, useState } from "react";
import { onNavigation } from "./navigation-events";

/** Most pages arrive sooner, and would only flicker. */
const PATIENCE = 300;

type Awaited = "another page" | "other rows";

/**
 * Every dashboard page's loading state. It is not a loading.tsx: behind one, a page is streamed, and so answers 200
 * where it should answer 403 or 404.
 */
export function PageLoading({ children }: { children: ReactNode }): ReactNode {
  // React takes an optimistic value back when the navigation that it was set in ends, however it ends.
  const [awaited, setAwaited] = useOptimistic<Awaited | null>(null);
  const [late, setLate] = useState(false);

  useEffect(
    () =>
      onNavigation(({ pathname }) =>
        startTransition(() => setAwaited(pathname === window.location.pathname ? "other rows" : "another page")),
      ),
    [setAwaited],
  );

  useEffect(() => {
    if (!awaited) return setLate(false);
    const timer = setTimeout(() => setLate(true), PATIENCE);
    return () => clearTimeout(timer);
  }, [awaited]);

  const shown = late && awaited;
  return (
    <div className="relative">
      {awaited && <span aria-hidden className="fixed inset-x-0 top-0 z-50 h-0.5 bg-accent motion-safe:animate-pulse" />}
      <p aria-live="polite" className="sr-only">
        {shown && "Loading"}
      </p>
      {/* The old page keeps its place, so that Back returns to where it was scrolled. */}
      <div
        aria-busy={Boolean(awaited)}
        className={clsx(shown === "another page" && "invisible", shown === "other rows" && "[&_table]:opacity-50")}
      >
        {children}
      </div>
      {shown === "another page" && <Skeleton />}
    </div>
  );
}

function Skeleton(): ReactNode {
  return (
    <div aria-hidden data-testid="skeleton" className="absolute inset-0">
      <div className="sticky top-16 motion-safe:animate-pulse">
        <div className="mb-8 h-8 w-48 rounded-md bg-line" />
        {["w-2/5", "w-1/4", "w-1/3", "w-1/2", "w-1/5", "w-3/10"].map((width) => (
          <div key={width} className="flex gap-6 border-t py-4 *:h-3 *:rounded *:bg-line/70">
            <div className="w-20" />
            <div className={width} />
            <div className="ml-auto w-24" />
          </div>
        ))}
      </div>
    </div>
  );
}
