/** The account that customers pay an EFT to. It is printed on invoices, so it is no secret. */
export interface EftDetails {
  holder: string;
  /** Its id. `bankName` gives the words. */
  bank: string;
  accountNumber: string;
  branchCode: string;
}

/** Whose page, message or document this is, and how to reach them. */
export interface Brand {
  name: string;
  /** A whole address, which anyone may load. */
  logoUrl: string | null;
  supportEmail: string | null;
  supportPhone: string | null;
}

export interface Letterhead extends Brand {
  /** On one line or several. */
  address: string | null;
  /** Describes the goods or services of an invoice that does not. */
  supplies: string | null;
  eft: EftDetails | null;
}

/** What a tax invoice says that is not in the invoice's own row, and that people can change afterwards. */
export interface Particulars {
  supplier: { name: string; address: string | null };
  recipient: { name: string; address: string | null; vatNumber: string | null };
  /** For an invoice with no lines. */
  description: string | null;
}
