import { and, eq } from "drizzle-orm";
import { db } from "@/db/client";
import { views } from "@/db/schema/views";
import { authorize, type Context } from "@/lib/access/context";
import { ownedRow } from "@/lib/access/owned";
import { AppError, found } from "@/lib/errors";
import { recordEvent } from "@/lib/events/record";
import { mayRemove } from "@/lib/notes/rules";
import { visibleTo } from "./list";

export async function removeView(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "team.read");
  await db().transaction(async (tx) => {
    const visible = and(ownedRow(views, ctx, id), visibleTo(ctx));
    const view = found(await tx.select().from(views).where(visible).for("update"), "view");
    if (!mayRemove(ctx, view)) throw new AppError("forbidden", "Only its author or an admin can remove a shared view.");
    await tx.delete(views).where(eq(views.id, id));
    await recordEvent(tx, ctx, {
      subjectId: id,
      type: "view.removed",
      summary: `A ${view.shared ? "shared" : "private"} view was removed`,
      detail: view.path,
    });
  });
}
