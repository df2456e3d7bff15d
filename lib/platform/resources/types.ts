import type { PgTable } from "drizzle-orm/pg-core";
import type { icons } from "lucide-react";
import type { IdKind } from "@/lib/base/ids";
import type { ExportColumn } from "@/lib/base/types/exports";
import type { Context } from "@/lib/platform/access/context";
import type { OwnedTable } from "@/lib/platform/access/owned";
import type { Permission } from "@/lib/platform/access/permissions";
import type { Page } from "@/lib/platform/lists/paginate";

/** What a feature's `resource.ts` says of one thing that members can open. */
export interface Resource {
  title: string;
  /** Its page. `:id` stands for the record that it belongs to. */
  path?: string;
  /** What hides it from the menu and from search. Its use cases check for themselves. */
  permission: Permission;
  records?: Records;
  /** Search offers its page by name. With an icon it is also in the sidebar, where a lower place comes first. */
  menu?: true | { label: string } | { label?: string; icon: keyof typeof icons; place: number };
}

/**
 * Rows that each have a page. They take notes, and are found by their id, their provider's id and their customer.
 * `make_searchable` in a migration names the other columns to find them by.
 */
export interface Records {
  kind: IdKind;
  table: PgTable & OwnedTable;
  /** Their heading in a search, if not the title. */
  label?: string;
  /**
   * A provider would act on one twice, if a request that came again after a restore were taken for a new one.
   * `money` has an `amount` and a `connectionId`.
   */
  sends?: "money" | "agreement";
  /** A program, or a provider's record, names it by its id, so a request that comes again after a restore gets the same. */
  keepsId?: true;
}

export interface ListResource<Row = unknown> extends Resource {
  path: string;
  list(ctx: Context, input: Record<string, unknown>): Promise<Page<Row>>;
  /** Its export is `list`, paged to the end. Nothing else of a row is in it. */
  columns: ExportColumn<Row>[];
}
