"use client";

import { type ReactNode, useEffect } from "react";

/** An open dialog adds a style element to lock scrolling, and reads its nonce from this global. */
export function StyleNonce(): ReactNode {
  useEffect(() => {
    Object.assign(window, { __webpack_nonce__: document.querySelector<HTMLElement>("script[nonce]")?.nonce });
  }, []);
  return null;
}
