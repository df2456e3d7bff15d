import { sql } from "../database";

/** The baseline for a webhook: one row, committed. */
export async function POST(request: Request): Promise<Response> {
  await sql`insert into bench.inserts (body) values (${await request.text()})`;
  return Response.json({ received: true });
}
