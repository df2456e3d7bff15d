"use server";

import { acting } from "@/app/_server/act";
import { confirmImport } from "@/lib/platform/imports/records/confirm";
import { cancelImport } from "@/lib/platform/imports/records/end";
import { mapImportColumns } from "@/lib/platform/imports/records/map";
import { uploadImport } from "@/lib/platform/imports/records/upload";

export const uploadImportAction = acting(uploadImport);
export const mapImportColumnsAction = acting(mapImportColumns);
export const confirmImportAction = acting(confirmImport);
export const cancelImportAction = acting(cancelImport);
