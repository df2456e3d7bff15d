// Sample data. Names are made by pairing these lists, and stand for nobody. Earlier entries are drawn more often.

export const FIRST_NAMES =
  `Thandi Sipho Lerato Johan Ayanda Pieter Naledi Bongani Zanele Michael Nomsa Thabo Priya Kagiso
  Anele Sarah Lwazi Fatima Tshepo Annelie Mandla Palesa Riaan Busisiwe Yusuf Karabo Chantal Sibusiso Refilwe David
  Nokuthula Hendrik Dineo Rajesh Khanyi Willem Mpho Aisha Vusi Elmarie`.split(/\s+/);

export const SURNAMES = `Dlamini Nkosi Ndlovu Khumalo Botha Sithole Mokoena Naidoo Mkhize Jacobs Mahlangu Smith Pillay
  Molefe Ngcobo Pretorius Zulu Govender Mthembu Venter Williams Gumede Adams Nel Baloyi Coetzee Radebe Petersen Maluleke
  Fourie Cele Moodley Shabalala Kruger Motaung Abrahams Zwane Steyn Mabaso Hendricks Buthelezi Swanepoel Ntuli Daniels
  Tshabalala Joubert Mazibuko Reddy Sibiya Olivier`.split(/\s+/);

export const DESCRIPTIONS = `Online order, Monthly membership, Coffee beans, Delivery, Gift voucher, Deposit, Top-up,
  Wholesale order, Equipment rental, Course fee, Repair, Annual renewal, Catering, Late fee, Tasting event,
  Grinder service`.split(/,\s+/);

/** In cents. */
export const PRICES = [199_00, 99_00, 349_00, 500_00, 145_00, 1_000_00, 265_00, 749_50, 49_99, 2_499_00];

export const BANKS = ["capitec", "fnb", "standard_bank", "absa", "nedbank", "tymebank"];
