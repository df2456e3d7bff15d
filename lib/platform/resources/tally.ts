import type { ListTally } from "@/lib/base/types/lists";
import type { Context } from "@/lib/platform/access/context";
import { listAt } from "./registry";

/** The count and totals of the list at an address, such as `/payouts?status=failed`. The list checks the permission. */
export async function tallyList(ctx: Context, address: string): Promise<ListTally> {
  const [path = "", ...search] = address.split("?");
  const { list, filters } = listAt(path, Object.fromEntries(new URLSearchParams(search.join("?"))));
  let tally: ListTally = { count: "unknown", totals: [] };
  await list({ ...ctx, onTally: (made) => (tally = made) }, filters);
  return tally;
}
