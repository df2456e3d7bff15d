import type { ReactNode } from "react";
import { Empty } from "@/components/ui/empty";

export default function NotFound(): ReactNode {
  return (
    <Empty
      page
      title="Not found"
      text="This organization has nothing with that id. Check the address, or search the list."
    />
  );
}
