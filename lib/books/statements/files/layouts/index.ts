import { bankZero } from "./bank-zero";
import { capitec } from "./capitec";
import { capitecBusiness } from "./capitec-business";
import { discovery } from "./discovery";
import { fnbEmailed } from "./fnb-emailed";
import { nedbank, nedbankCard } from "./nedbank";
import type { BankLayout } from "./parts";
import { standardBank } from "./standard-bank";

export const LAYOUTS: BankLayout[] = [
  capitec,
  capitecBusiness,
  discovery,
  bankZero,
  fnbEmailed,
  nedbank,
  nedbankCard,
  standardBank,
];
