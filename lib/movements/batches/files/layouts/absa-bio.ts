import type { PayoutLayout } from "./parts";
import { byPosition } from "./template";

/** As payroll programs write it for Absa Business Integrator Online. */
export const ABSA_BIO: PayoutLayout = {
  name: "Absa Business Integrator CSV",
  translate: (sheet) => byPosition(sheet, { accountNumber: 0, name: 1, branchCode: 2, amount: 3, reference: 4 }, 5),
};
