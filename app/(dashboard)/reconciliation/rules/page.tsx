import type { Metadata } from "next";
import type { ReactNode } from "react";
import { loadResource, type SearchProps } from "@/app/_server/load";
import { removeRuleAction } from "@/app/(dashboard)/reconciliation/actions";
import { PageHeader } from "@/components/base/ui/page-header";
import { RULE_COLUMNS, removeRuleColumn } from "@/components/books/explanations/columns";
import { dateColumn } from "@/components/platform/table/columns";
import { ListView } from "@/components/platform/table/list-view";
import { ruleResource } from "@/lib/books/explanations/resource";
import { can } from "@/lib/platform/access/context";

export const metadata: Metadata = { title: ruleResource.title };

export default async function RulesPage(props: SearchProps): Promise<ReactNode> {
  const { ctx, ...list } = await loadResource(ruleResource, props);
  return (
    <>
      <PageHeader
        back={{ href: "/reconciliation/lines", label: "Bank lines" }}
        title={ruleResource.title}
        text="They explain the lines of each statement that you import, except a line that could be matched to something."
      />
      <ListView
        {...list}
        columns={[
          ...RULE_COLUMNS,
          dateColumn("Created", ctx),
          ...(can(ctx, "reconciliation.write") ? [removeRuleColumn(removeRuleAction)] : []),
        ]}
        search="Search by words"
        empty={{ title: "No rules yet", text: "Explain a bank line, and tick Make a rule." }}
      />
    </>
  );
}
