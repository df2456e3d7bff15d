import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Panel } from "@/components/base/ui/panel";

const title = "Open your link again";

export const metadata: Metadata = { title: { absolute: title } };

export default function Elsewhere(): ReactNode {
  return (
    <Panel
      brand={null}
      title={title}
      text="This browser does not know which page you came from. Open the link that you were sent to see where you stand. Anything that you paid or approved is safe."
    />
  );
}
