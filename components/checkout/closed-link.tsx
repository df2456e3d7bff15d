import type { ReactNode } from "react";
import { Panel } from "@/components/ui/panel";
import { CLOSED_WORDS } from "@/lib/links/lifetime";
import { CLOSED } from "./outcome";

export function ClosedLink(): ReactNode {
  return <Panel brand={null} icon={CLOSED} {...CLOSED_WORDS} />;
}
