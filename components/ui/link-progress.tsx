"use client";

import { useLinkStatus } from "next/link";
import type { ReactNode } from "react";

/** A bar along the top of the window while the enclosing link's page loads. */
export function LinkProgress(): ReactNode {
  return (
    useLinkStatus().pending && <span aria-hidden className="fixed inset-x-0 top-0 z-50 h-0.5 animate-pulse bg-accent" />
  );
}
