import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { pathOf } from "@/lib/paths";

/** Pages show money, so they are read when opened and never ahead of time. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}

export function RecordLink({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <Link href={pathOf(id)} className="link">
      {children}
    </Link>
  );
}
