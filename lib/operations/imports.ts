import { fileImports } from "@/db/schema/file-imports";
import { invoiceImporter } from "@/lib/billing/invoices/import/importer";
import type { Feature } from "@/lib/engine/registry/feature";
import { customerImporter } from "@/lib/parties/customers/import/importer";
import { advanceImport } from "@/lib/platform/imports/records/advance";
import { IMPORTERS } from "@/lib/platform/imports/records/importer";
import { takeDue } from "@/lib/platform/jobs/due";

IMPORTERS.fill([customerImporter, invoiceImporter]);

export const importWiring: Feature = {
  jobs: { advance_import: { run: (id) => advanceImport(id), due: () => takeDue(fileImports, "dueAt") } },
};
