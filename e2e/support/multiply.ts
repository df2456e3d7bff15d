/** Columns whose value a copy may not share with its original. */
const UNIQUE = [
  "nonce",
  "provider_id",
  "delivery_id",
  "external_id",
  "link_hash",
  "client_id",
  "serial_number",
  "period_key",
];

/**
 * Gives every record copies, with ids of their own and the same parents, so that each list and each record's related
 * lists grow. Triggers are passed over, so totals do not add up afterwards.
 */
export async function multiplyRows(sql, copies: number): Promise<void> {
  const tables = await sql`
    select table_name as name, array_agg(column_name::text) as columns from information_schema.columns
    where table_schema = 'public' and is_identity = 'NO' and is_generated = 'NEVER'
    group by 1 having array_agg(column_name::text) @> '{id,organization_id,created_at}'`;
  await sql.begin(async (tx) => {
    await tx`set local session_replication_role = replica`;
    for (const { name, columns } of tables) {
      const valueFor = (column: string) => {
        if (column === "id") return "left(id, 4) || left(md5(id || copy), 20)";
        if (column === "created_at") return "created_at - copy * interval '1 second'";
        // A sealed number opens in its own row alone, so a copy must not look like the same account.
        if (column === "last4") return "lpad(copy::text, 4, '0')";
        return UNIQUE.includes(column) ? `${column} || copy` : `"${column}"`;
      };
      await tx.unsafe(`
        insert into ${name} (${columns.map((column) => `"${column}"`)})
        select ${columns.map(valueFor)} from ${name}, generate_series(1, ${copies}) as copy on conflict do nothing`);
    }
  });
}
