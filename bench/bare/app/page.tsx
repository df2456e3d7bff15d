import { connection } from "next/server";
import type { ReactNode } from "react";
import { sql } from "./database";

/** The baseline for a page: 50 rows from one indexed query, with no session, style or client component. */
export default async function Page(): Promise<ReactNode> {
  await connection();
  const rows = await sql<{ id: string; reference: string; amount: string; status: string }[]>`
    select id, reference, amount, status from payments
    where organization_id = ${process.env.BENCH_ORGANIZATION ?? ""} and mode = 'test'
    order by created_at desc, id desc limit 50`;
  return (
    <table>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            <td>{row.reference}</td>
            <td>{row.amount}</td>
            <td>{row.status}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
