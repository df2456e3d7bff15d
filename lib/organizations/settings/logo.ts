import { eq } from "drizzle-orm";
import { z } from "zod";
import { db, type Executor } from "@/db/client";
import { logos, organizations } from "@/db/schema/organizations";
import { sha256 } from "@/lib/base/crypto/hash";
import { invalidField } from "@/lib/base/errors";
import { type Pdf, writePdf } from "@/lib/base/files/pdf";
import { isId } from "@/lib/base/ids";
import { parseInput } from "@/lib/base/input/parse";
import { changeTeam } from "@/lib/organizations/team/lock";
import { recordTeamEvent } from "@/lib/organizations/team/record";
import { authorize, type Context } from "@/lib/platform/access/context";
import { findRow, updateRow } from "@/lib/platform/rows";

const MAX_SIDE = 2000;
const CHOOSE = "Choose a PNG or JPEG file.";

const schema = z.object({ logo: z.file(CHOOSE).min(1, CHOOSE).max(500_000, "Use a file of at most 500 kB.") });

interface Logo {
  contentType: string;
  content: Buffer<ArrayBuffer>;
}

/** It checks no permission: anyone may see a logo. */
export async function findLogo(organizationId: unknown, tx: Executor = db()): Promise<Logo | undefined> {
  const row = isId(organizationId) ? await findRow(tx, logos, eq(logos.organizationId, organizationId)) : undefined;
  return row && { contentType: row.contentType, content: Buffer.from(row.base64, "base64") };
}

type Opening = Pdf & { openImage(content: Buffer): { width: number; height: number } };

/** Prints it once, so that no invoice fails on it later. */
async function whyNoLogo(content: Buffer): Promise<string | null> {
  let problem: string | null = null;
  try {
    await writePdf("Logo", (pdf) => {
      const { width, height } = (pdf as Opening).openImage(content);
      if (Math.max(width, height) <= MAX_SIDE) pdf.image(content, { fit: [1, 1] });
      else problem = `Use at most ${MAX_SIDE} pixels a side. This is ${width} by ${height}.`;
    });
    return problem;
  } catch {
    return "This is not a PNG or JPEG picture, or it is damaged. Save it again as one of those.";
  }
}

export async function setLogo(ctx: Context, raw: unknown): Promise<{ id: string }> {
  authorize(ctx, "team.write");
  const content = Buffer.from(await parseInput(schema, raw).logo.arrayBuffer());
  const problem = await whyNoLogo(content);
  if (problem) throw invalidField("logo", problem);
  await saveLogo(ctx, { contentType: content[0] === 0xff ? "image/jpeg" : "image/png", content });
  return { id: ctx.organizationId };
}

export async function removeLogo(ctx: Context): Promise<void> {
  authorize(ctx, "team.write");
  await saveLogo(ctx, null);
}

function saveLogo(ctx: Context, logo: Logo | null): Promise<void> {
  const { organizationId } = ctx;
  return changeTeam(ctx, "team.write", async (tx) => {
    const { count } = await tx.delete(logos).where(eq(logos.organizationId, organizationId));
    if (logo) {
      const { contentType, content } = logo;
      await tx.insert(logos).values({ organizationId, contentType, base64: content.toString("base64") });
    } else if (count === 0) return;
    await updateRow(tx, organizations, organizationId, { logoDigest: logo && sha256(logo.content).slice(0, 16) });
    const summary = `The logo was ${logo ? "changed" : "removed"}`;
    await recordTeamEvent(tx, ctx, { subjectId: organizationId, type: "organization.logo_changed", summary });
  });
}
