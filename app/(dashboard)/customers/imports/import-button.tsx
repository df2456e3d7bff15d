import type { ReactNode } from "react";
import { UploadImportDialog } from "@/components/platform/imports/upload-dialog";
import type { ImportKind } from "@/lib/base/types/imports";
import { type Context, can } from "@/lib/platform/access/context";
import { cancelImportAction, uploadImportAction } from "./actions";

export function ImportButton({
  ctx,
  kind,
  corrects,
}: {
  ctx: Context;
  kind: ImportKind;
  corrects?: string;
}): ReactNode {
  if (!can(ctx, `${kind}.write`)) return null;
  const draft = corrects ? { id: corrects, discard: cancelImportAction } : undefined;
  return <UploadImportDialog kind={kind} upload={uploadImportAction} corrects={draft} />;
}
