import { AppError } from "@/lib/base/errors";
import { log } from "@/lib/base/logging/log";
import type { Context } from "@/lib/platform/access/context";
import { takeAllowance } from "@/lib/platform/rate-limit/take";
import { errorResponse, refusalResponse } from "./responses";
import { currentVisitor } from "./session";

const DOWNLOADS_A_MINUTE = 120;

interface File {
  name: string;
  contentType: string;
  body: BodyInit;
}

/** The body of a route that gives the signed-in member a file. */
export async function download(make: (ctx: Context) => Promise<File>): Promise<Response> {
  const visitor = await currentVisitor();
  if (!visitor) return errorResponse(401, "signed_out", "Sign in as a member of an organization.");
  const { ctx, userId } = visitor;
  if (!ctx) return errorResponse(403, "forbidden", "You are not a member of any organization.");

  const { allowed, resetSeconds } = await takeAllowance(`download:${userId}`, DOWNLOADS_A_MINUTE);
  if (!allowed) {
    const advice = `You may download ${DOWNLOADS_A_MINUTE} files a minute. Try again in ${resetSeconds} s.`;
    const refusal = errorResponse(429, "too_many", advice);
    refusal.headers.set("retry-after", String(resetSeconds));
    return refusal;
  }

  try {
    return fileResponse(await make(ctx));
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    log.info({ user: userId, organization: ctx.organizationId, outcome: error.code }, "Refused a download");
    return refusalResponse(error);
  }
}

export function fileResponse({ name, contentType, body }: File): Response {
  const disposition = `attachment; filename="${name.replace(/[^\w.-]/g, "_")}"`;
  return new Response(body, {
    headers: { "content-type": contentType, "content-disposition": disposition, "cache-control": "no-store" },
  });
}
