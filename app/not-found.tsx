import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Panel } from "@/components/ui/panel";

export default function NotFound(): ReactNode {
  return (
    <Panel title="Page not found" text="Nothing is at this address.">
      <Link href="/" className={buttonStyle("primary", "large")}>
        Go to the overview
      </Link>
    </Panel>
  );
}
