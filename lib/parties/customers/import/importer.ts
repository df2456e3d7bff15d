import { apart } from "@/lib/platform/imports/apart/read";
import type { Importer, Verdict } from "@/lib/platform/imports/records/importer";
import { changedDetails } from "../change";
import { type Detail, type Details, nameDetails } from "../rules";
import type { Named } from "./cells";
import { Directory } from "./directory";
import { CUSTOMER_FIELDS, type readCustomers } from "./read";

export const customerImporter: Importer<Named> = {
  kind: "customers",
  permission: "customers.write",
  fields: CUSTOMER_FIELDS,
  blank: ["Reference", "Name", "Email", "Phone", "Address", "VAT number"],
  label: ({ name, email, customerReference }) => ({ name: name || email, reference: customerReference }),
  read: apart<typeof readCustomers>("lib/parties/customers/import/read.ts", "readCustomers"),
  begin(tx, by) {
    const directory = new Directory(tx, by);
    const lines = new Map<string, number>();

    function judge(row: Named, line: number): Verdict {
      const match = directory.find(row);
      if ("error" in match) return { outcome: "wrong", notes: [match.error] };
      const known = match.value;
      const taken = ({ id }: { id: string }) => {
        lines.set(id, line);
        return { customerId: id, recordId: id };
      };
      if (!known)
        return {
          outcome: "add",
          name: row.name,
          notes: directory.doubtsOf(row),
          take: () => taken(directory.add(row)),
        };

      const news = directory.newsOf(known, row);
      const changed = changedDetails(known, news);
      const shown = { name: news.name ?? known.name, customerId: known.stored?.id, recordId: known.stored?.id };
      const earlier = lines.get(known.id);
      if (earlier) {
        const note = `Row ${earlier} has this customer too${changed.length > 0 ? `, with another ${nameDetails(changed)}` : ""}.`;
        return { ...shown, outcome: changed.length > 0 ? "wrong" : "left_out", notes: [note] };
      }
      taken(known);
      if (changed.length === 0) return { ...shown, outcome: "same", notes: [] };
      const take = () => {
        directory.change(known, news);
        return taken(known);
      };
      return { ...shown, outcome: "change", notes: changed.map((detail) => describeChange(detail, known, news)), take };
    }

    return { load: (rows, lock) => directory.load(rows, lock), judge, save: () => directory.save() };
  },
};

function describeChange(detail: Detail, before: Details, after: Partial<Details>): string {
  const [was, now] = [before[detail], after[detail]].map((value) =>
    typeof value === "string" ? value.replaceAll("\n", ", ") : value && JSON.stringify(value),
  );
  return `New ${nameDetails([detail])}: ${now}${was ? `, in place of ${was}` : ""}.`;
}
