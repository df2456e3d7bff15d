import { type PayoutLayout, withoutPadding } from "./parts";
import { byPosition } from "./template";

/** As Sage writes it, with accounts filled to 16 digits. The fifth column is for the payer's own statement. */
export const CAPITEC: PayoutLayout = {
  name: "Capitec bulk payment CSV",
  translate(sheet) {
    const file = byPosition(sheet, { branchCode: 0, accountNumber: 1, amount: 2, reference: 3, name: 5 }, 6);
    return file && withoutPadding(file);
  },
};
