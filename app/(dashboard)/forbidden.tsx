import type { ReactNode } from "react";
import { Empty } from "@/components/ui/empty";

export default function Forbidden(): ReactNode {
  return <Empty page title="Your role cannot open this page" text="Ask an owner or admin if you need it." />;
}
