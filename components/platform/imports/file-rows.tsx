import type { ReactNode } from "react";
import { Money } from "@/components/base/ui/money";
import { Section } from "@/components/base/ui/section";
import { Tabs } from "@/components/base/ui/tabs";
import { Pager } from "@/components/platform/table/pager";
import { type Query, withChanges } from "@/components/platform/table/query";
import type { Page } from "@/lib/platform/lists/paginate";

interface Line {
  line: number;
  reference: string;
  amount: number | null;
}

export interface Shown {
  name: ReactNode;
  badge: ReactNode;
  notes?: ReactNode;
}

interface Props<Row> {
  path: string;
  query: Query;
  /** Labels, by the value of `tab` in the address. */
  tabs: Record<string, string>;
  /** Without `amount`, there is no such column. */
  headings: { name: string; reference?: string; amount?: string };
  page: Page<Row>;
  show(row: Row): Shown;
}

/** A file's rows. Unlike a list's, they have notes beneath them, and many have no page to open. */
export function FileRows<Row extends Line>({ path, query, tabs, headings, page, show }: Props<Row>): ReactNode {
  const links = Object.entries(tabs).map(([tab, label]) => ({
    label,
    href: withChanges(path, query, { tab }),
    current: tab === (query.tab ?? ""),
  }));
  return (
    <Section title="Rows">
      <Tabs label="Rows to show" tabs={links} />
      {page.rows.length === 0 ? (
        <p className="py-6 text-soft">No row is in this tab.</p>
      ) : (
        <table className="w-full text-left [&_td]:px-2 [&_th]:px-2">
          <thead>
            <tr className="text-soft text-xs *:py-2.5 *:font-medium">
              <th scope="col">Row</th>
              <th scope="col" className="w-full">
                {headings.name}
              </th>
              <th scope="col" className="max-md:hidden">
                {headings.reference ?? "Reference"}
              </th>
              {headings.amount && (
                <th scope="col" className="text-right">
                  {headings.amount}
                </th>
              )}
              <th scope="col" className={headings.amount && "max-md:hidden"}>
                Status
              </th>
            </tr>
          </thead>
          {page.rows.map((row) => (
            <Entry key={row.line} row={row} priced={Boolean(headings.amount)} {...show(row)} />
          ))}
        </table>
      )}
      <Pager path={path} query={query} page={page} labels={["Previous", "Next"]} />
    </Section>
  );
}

function Entry({ row, priced, name, badge, notes }: Shown & { row: Line; priced: boolean }): ReactNode {
  return (
    <tbody className="border-t align-top">
      <tr className="*:py-2.5">
        <td className="text-soft tabular-nums">{row.line}</td>
        <td className="wrap-anywhere">
          {name}
          <p className="text-soft text-xs md:hidden">{row.reference}</p>
        </td>
        <td className="whitespace-nowrap max-md:hidden">{row.reference}</td>
        {priced && (
          <td className="whitespace-nowrap text-right">
            {row.amount === null ? "—" : <Money amount={row.amount} />}
            <div className="*:w-max *:max-w-none md:hidden">{badge}</div>
          </td>
        )}
        <td className={priced ? "max-md:hidden" : "*:w-max"}>{badge}</td>
      </tr>
      {notes && (
        <tr>
          <td />
          <td colSpan={priced ? 4 : 3} className="wrap-anywhere pb-2.5 text-xs">
            {notes}
          </td>
        </tr>
      )}
    </tbody>
  );
}
