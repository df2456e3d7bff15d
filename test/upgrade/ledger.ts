/** What the release's own rows come to, worked out from their statuses alone. Debits are positive. */
export function balancesOfRows({ payments, refunds, payouts, settlements, deposits }) {
  const sum = (rows) => rows.reduce((total, { amount, currency }) => total + (currency === "ZAR" ? amount : 0), 0);
  const done = (rows) => rows.filter(({ status, funds }) => status === "succeeded" && funds !== "unsettled");
  const fromFloat = ({ payment_id, clearing }) =>
    clearing || ["link", "linked_account", "capitec"].includes(payments.find(({ id }) => id === payment_id).method);
  const [received, refunded] = [sum(done(payments)) + sum(deposits), sum(done(refunds))];
  const [paidOut, settled, transferred] = [
    sum(done(payouts)),
    sum(done(settlements)),
    sum(done(refunds).filter(fromFloat)),
  ];
  return {
    sales: -received,
    refunds: refunded,
    payouts: paidOut,
    bank: settled,
    float: -paidOut - transferred,
    clearing: received - settled - (refunded - transferred),
  };
}

/** Every posting, and the rollups without their slots. */
export async function readLedger(sql) {
  const postings = await sql`select * from postings order by id`;
  const days = await sql`
    select organization_id, mode, day, kind, debit, credit, method, connection_id, sum(count) as count, sum(amount) as amount
    from daily_postings group by 1, 2, 3, 4, 5, 6, 7, 8 order by 1, 2, 3, 4, 5, 6, 7, 8`;
  return { postings: [...postings], days: [...days] };
}
