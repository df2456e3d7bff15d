"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Button, buttonStyle } from "@/components/base/ui/button";
import type { WayBack } from "@/lib/platform/shop/back";

const PAUSE_SECONDS = 5;

interface Props {
  back: WayBack | null;
  merchant: string;
  /** The customer still has something to do, or to wait for, on this page. */
  open: boolean;
}

/** A plain link, so no content security policy has to name the shop. The page's own address is a secret. */
export function BackButton({ back, merchant, open }: Props): ReactNode {
  const [staying, setStaying] = useState(false);
  const leavingFor = back?.soon && !staying ? back.url : null;
  useEffect(() => {
    if (!leavingFor) return;
    const timer = setTimeout(() => location.replace(leavingFor), PAUSE_SECONDS * 1000);
    // Whoever has reached a control by keyboard is about to use it.
    const stop = () => setStaying(true);
    addEventListener("keydown", stop);
    return () => {
      clearTimeout(timer);
      removeEventListener("keydown", stop);
    };
  }, [leavingFor]);

  if (!back) return null;
  return (
    <div className="grid grid-cols-1 gap-2">
      <a
        href={back.url}
        rel="noreferrer"
        className={`${buttonStyle(open ? "quiet" : "primary", "large")} h-auto! min-h-11 py-2`}
      >
        <span className="whitespace-normal text-center">Return to {merchant}</span>
      </a>
      {leavingFor && (
        <p role="status" className="flex flex-wrap items-center justify-center text-soft text-xs">
          Taking you back in {PAUSE_SECONDS} seconds.
          <Button variant="quiet" className="underline" onClick={() => setStaying(true)}>
            Stay here
          </Button>
        </p>
      )}
    </div>
  );
}
