import type { ReactNode } from "react";
import { buttonStyle } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";

export default function Forbidden(): ReactNode {
  return (
    <Empty page title="Your role cannot open this page" text="Ask an owner or admin if you need it.">
      <Link href="/settings/team" className={buttonStyle()}>
        See who they are
      </Link>
    </Empty>
  );
}
