import type { ReactNode } from "react";
import { Section } from "@/components/base/ui/section";
import { BrandMark, SupportContact } from "@/components/platform/customer-links/brand";
import type { Mode } from "@/lib/base/types/access";
import type { Brand } from "@/lib/base/types/letterhead";

export const CARD = "grid grid-cols-1 gap-4 rounded-xl border bg-raised p-5 shadow-xs";

/** A customer's page of several parts, in one column. */
export function Frame({ brand, mode, children }: { brand: Brand; mode: Mode; children: ReactNode }): ReactNode {
  return (
    <main className="min-h-dvh bg-subtle px-4 py-8">
      <div className="wrap-anywhere mx-auto grid max-w-md grid-cols-1 gap-6">
        <p className="text-center font-semibold text-lg">
          <BrandMark {...brand} />
        </p>
        {children}
        <footer className="grid gap-1 text-center text-soft text-xs">
          {mode === "test" && <span>This is a test. No real money moves.</span>}
          <SupportContact {...brand} />
        </footer>
      </div>
    </main>
  );
}

export function List({ title, aside, rows }: { title: string; aside?: ReactNode; rows: ReactNode[] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <Section title={title} aside={aside}>
      <ul className="divide-y rounded-xl border bg-raised shadow-xs">{rows}</ul>
    </Section>
  );
}

interface RowProps {
  title: ReactNode;
  lines: (string | null)[];
  /** Stands on the right. */
  end?: ReactNode;
  href?: string;
}

/** Its link is a plain one, so that nothing is fetched before it is followed. */
export function Row({ title, lines, end, href }: RowProps): ReactNode {
  const Box = href ? "a" : "div";
  return (
    <li>
      <Box href={href} className="group flex items-center justify-between gap-4 px-4 py-3">
        <span className="grid min-w-0 gap-0.5">
          <span className={href ? "font-medium text-accent group-hover:underline" : "font-medium"}>{title}</span>
          {lines.map(
            (line) =>
              line && (
                <span key={line} className="text-soft">
                  {line}
                </span>
              ),
          )}
        </span>
        {end && <span className="grid shrink-0 justify-items-end gap-0.5 font-medium">{end}</span>}
      </Box>
    </li>
  );
}
