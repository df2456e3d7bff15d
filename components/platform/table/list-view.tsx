import type { ReactNode } from "react";
import { Callout } from "@/components/base/ui/callout";
import { Empty } from "@/components/base/ui/empty";
import { Link } from "@/components/base/ui/link";
import { Tabs } from "@/components/base/ui/tabs";
import { ExportMenu } from "@/components/platform/exports/export-menu";
import { Follow } from "@/components/shell/live";
import type { Result } from "@/lib/base/result";
import { exportAddress } from "@/lib/platform/exports/addresses";
import type { Page } from "@/lib/platform/lists/paginate";
import { filtersOf } from "@/lib/platform/lists/query";
import { splitSearch, withoutFilter } from "@/lib/platform/lists/syntax";
import { followsOfList } from "@/lib/platform/live/shown";
import { type Column, DataTable } from "./data-table";
import { FilterChips } from "./filter-chips";
import { Pager } from "./pager";
import { hiddenColumns, type Query, withChanges } from "./query";
import { Tally } from "./tally";
import { Toolbar } from "./toolbar";

interface Props<Row> {
  path: string;
  query: Query;
  result: Result<Page<Row>>;
  columns: Column<Row>[];
  /** Labels by the value of `status`; the empty value is the default tab. */
  tabs?: Record<string, string>;
  search: string;
  /** Offer a filter by amount. */
  amounts?: boolean;
  /** More fields for the filter's form. */
  filters?: ReactNode;
  empty: { title: string; text: string };
  /** A row's `Chooser`, for a list inside a `Selection`. The page brings both, so other lists load neither. */
  chooser?(row: Row): ReactNode;
}

/** A whole list page below its header. Everything about it lives in the URL. */
export function ListView<Row extends { id: string }>(props: Props<Row>): ReactNode {
  const { path, query, result, columns, tabs } = props;
  const hidden = hiddenColumns(query);
  const shown = columns.filter(({ header }, index) => index === 0 || !hidden.includes(header));
  if (props.chooser) shown.push({ header: "Choose", cell: props.chooser });
  // A view is a list of its own, which can be empty without any filter.
  const filtered = Object.keys(query).some((name) => name !== "hide" && name !== "view");
  // A status typed in the search box counts as its tab, and gives way to another.
  const typedStatus = splitSearch(query.q ?? "").filters.find(({ name }) => name === "status")?.value;
  const currentStatus = query.status ?? typedStatus?.toLowerCase() ?? "";
  const q = withoutFilter(query.q ?? "", "status");
  const clear = (
    <Link href={withChanges(path, {}, { view: query.view ?? null })} className="link underline">
      Clear the filters
    </Link>
  );

  // With no row at all, there is nothing to search, filter or export.
  if (result.ok && result.value.rows.length === 0 && !filtered && (!tabs || tabs[""] === "All"))
    return <Empty {...props.empty} />;

  return (
    <div className="grid grid-cols-1 gap-3">
      <Follow follows={followsOfList(path, result.ok ? result.value.rows[0]?.id : undefined)} />
      {tabs && (
        <Tabs
          label="Status"
          tabs={Object.entries(tabs).map(([status, label]) => ({
            label,
            href: withChanges(path, query, { status, q }),
            current: status === currentStatus,
          }))}
        />
      )}
      <Toolbar
        path={path}
        query={query}
        search={props.search}
        amounts={props.amounts}
        filters={props.filters}
        refused={!result.ok}
        status={Object.keys(tabs ?? {}).find(Boolean)}
        headers={columns.slice(1).map(({ header }) => header)}
      >
        <ExportMenu
          label="Export"
          note="Every row that matches, on all pages."
          addressOf={(format) => exportAddress(path, format, query)}
        />
      </Toolbar>
      <FilterChips path={path} query={query} />
      {!result.ok ? (
        <Callout tone="bad" title="A filter is not valid">
          {result.message} {clear}
        </Callout>
      ) : result.value.rows.length > 0 ? (
        <div>
          <Tally list={{ address: withChanges(path, filtersOf(query), {}) }} />
          <DataTable rows={result.value.rows} columns={shown} />
          <Pager path={path} query={query} page={result.value} />
        </div>
      ) : (
        <Empty {...(filtered ? { title: "Nothing matches", text: clear } : props.empty)} />
      )}
    </div>
  );
}
