import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/section";
import type { Page } from "@/lib/lists/paginate";
import { type Column, DataTable } from "./data-table";

interface Props<Row> {
  title: string;
  /** The full list. */
  all: string;
  page: Page<Row>;
  columns: Column<Row>[];
  /** Headers of columns that would say nothing new here. */
  without?: string[];
  empty?: string;
}

/** The first few rows of a list, on another page. */
export function RelatedList<Row extends { id: string }>({
  title,
  all,
  page,
  columns,
  without = [],
  empty,
}: Props<Row>): ReactNode {
  return (
    <Section
      title={title}
      aside={
        page.nextCursor && (
          <Link href={all} className="link">
            View all
          </Link>
        )
      }
    >
      {page.rows.length === 0 ? (
        <p className="text-soft">{empty}</p>
      ) : (
        <DataTable rows={page.rows} columns={columns.filter(({ header }) => !without.includes(header))} />
      )}
    </Section>
  );
}
