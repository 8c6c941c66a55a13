import { restyleName } from '../../steps/names';
import { nameKey } from '../../values/text';
import type { Look } from './look';

/** What common column names mean, in English, German, French, Spanish, Italian, Dutch and Portuguese. */

interface Meaning {
  /** Between commas. Case, spacing, accents and punctuation do not count. */
  names: string;
  /** What its cells are, where that is certain. */
  look?: Look;
  /** Meanings that can stand in for it, the best first. */
  standIns?: string[];
}

const MEANINGS = {
  date: {
    look: 'date',
    names:
      'date, day, transaction date, booking date, posting date, posted date, posted, datum, tag, buchungstag, buchungsdatum, buchung, date operation, date comptable, fecha, fecha operacion, data, data contabile, boekdatum, transactiedatum',
    standIns: ['valueDate'],
  },
  valueDate: {
    look: 'date',
    names:
      'value date, wertstellung, valutadatum, date de valeur, fecha valor, data valuta, rentedatum',
  },
  birthday: {
    look: 'date',
    names:
      'birthday, birth date, date of birth, dob, born, geburtstag, geburtsdatum, date de naissance, fecha de nacimiento, data di nascita, geboortedatum',
  },
  amount: {
    look: 'number',
    names:
      'amount, amt, sum, betrag, umsatz, summe, montant, importe, monto, importo, bedrag, valor',
    standIns: ['total'],
  },
  total: { look: 'number', names: 'total, gesamt, gesamtbetrag, totale, totaal' },
  debit: {
    look: 'number',
    names:
      'debit, debits, debit amount, withdrawal, withdrawals, outflow, paid out, money out, soll, belastung, ausgang, cargo, debe, addebiti, uscite, debito, debet',
  },
  credit: {
    look: 'number',
    names:
      'credit, credits, credit amount, deposit, deposits, inflow, paid in, money in, haben, gutschrift, eingang, abono, haber, accrediti, entrate, credito',
  },
  balance: { look: 'number', names: 'balance, running balance, saldo, kontostand, solde' },
  price: {
    look: 'number',
    names: 'price, unit price, preis, einzelpreis, prix, precio, prezzo, prijs, preco',
  },
  quantity: {
    look: 'number',
    names:
      'quantity, qty, units, pieces, menge, anzahl, stück, quantité, cantidad, quantità, aantal, quantidade',
  },
  currency: { names: 'currency, ccy, währung, devise, moneda, divisa, munt, moeda' },
  payee: {
    look: 'text',
    names:
      'payee, merchant, counterparty, beneficiary, recipient, vendor, paid to, empfänger, zahlungsempfänger, begünstigter, auftraggeber, bénéficiaire, beneficiario, tegenpartij',
    standIns: ['fullName', 'description'],
  },
  description: {
    look: 'text',
    names:
      'description, desc, details, narrative, particulars, text, beschreibung, bezeichnung, buchungstext, verwendungszweck, libellé, descripción, concepto, descrizione, causale, omschrijving, descrição',
    standIns: ['note'],
  },
  note: {
    names:
      'memo, note, notes, comment, comments, remarks, notiz, bemerkung, kommentar, remarque, commentaire, notas, opmerking, mededelingen',
    standIns: ['description', 'reference'],
  },
  reference: { names: 'reference, ref, referenz, referencia, riferimento, kenmerk' },
  category: { names: 'category, kategorie, catégorie, categoría, categorie' },
  iban: { look: 'iban', names: 'iban' },
  fullName: {
    look: 'text',
    names:
      'name, full name, contact, contact name, display name, person, nom complet, nombre completo, nome completo, naam',
    standIns: ['customer'],
  },
  firstName: {
    look: 'text',
    names:
      'first name, given name, forename, first, fname, vorname, prénom, nombre, nome, voornaam',
  },
  lastName: {
    look: 'text',
    names:
      'last name, surname, family name, last, lname, nachname, familienname, nom, nom de famille, apellido, apellidos, cognome, achternaam, sobrenome',
  },
  customer: { names: 'customer, customer name, client, kunde, cliente, klant' },
  company: {
    look: 'text',
    names:
      'company, company name, organization, organisation, org, employer, account name, firma, unternehmen, société, entreprise, empresa, azienda, bedrijf',
  },
  jobTitle: { names: 'job title, position, role, funktion, fonction, puesto, functie' },
  email: {
    look: 'email',
    names: 'email, email address, mail, e-mail-adresse, courriel, correo, correo electrónico',
  },
  phone: {
    names:
      'phone, phone number, telephone, tel, telefon, telefonnummer, teléfono, telefoon, telefone',
    look: 'phone',
    standIns: ['mobile'],
  },
  mobile: {
    names:
      'mobile, mobile phone, mobile number, cell, cell phone, handy, mobil, portable, móvil, cellulare, celular',
    look: 'phone',
    standIns: ['phone'],
  },
  website: { look: 'url', names: 'website, web, url, homepage, webseite, site web, sitio web' },
  street: {
    names:
      'street, address, street address, address 1, address line 1, straße, adresse, anschrift, rue, dirección, calle, indirizzo, straat, adres, endereço',
  },
  city: {
    look: 'text',
    names: 'city, town, ort, stadt, wohnort, ville, ciudad, città, plaats, woonplaats, cidade',
  },
  region: { names: 'state, province, region, county, bundesland, provincia' },
  postcode: {
    names:
      'zip, zip code, postcode, postal code, plz, postleitzahl, code postal, código postal, cap, cep',
  },
  country: { names: 'country, land, pays, país, paese' },
  id: { names: 'id, identifier, no, nr, number, nummer, numéro' },
  sku: {
    names:
      'sku, item number, item no, item code, product code, article number, part number, art nr, artikelnummer, artikel nr',
  },
  product: {
    names: 'product, product name, item, article, produkt, artikel, produit, producto, prodotto',
  },
} satisfies Record<string, Meaning>;

export type MeaningId = keyof typeof MEANINGS;

const BY_KEY = new Map(
  Object.entries(MEANINGS).flatMap(([id, { names }]) =>
    names.split(',').map((name): [string, MeaningId] => [nameKey(name), id as MeaningId]),
  ),
);

export interface Sense extends Omit<Meaning, 'names'> {
  id: MeaningId;
  /** The whole name has this meaning, and not only some of its words. */
  isWhole: boolean;
}

/** No known name has more words. */
const MOST_WORDS = 3;

/** The meaning of a name without its remark in brackets, or else that of its last known words. */
export function senseOf(name: string): Sense | undefined {
  const sense = (id: MeaningId | undefined, isWhole: boolean): Sense | undefined =>
    id && { ...MEANINGS[id], id, isWhole };
  const bare = name.replace(/\([^()]*\)|\[[^[\]]*\]/g, ' ');
  const whole = BY_KEY.get(nameKey(bare));
  if (whole) return sense(whole, true);
  const words = restyleName(bare, 'snake_case').split('_');
  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(0, end - MOST_WORDS); start < end; start++) {
      const id = BY_KEY.get(nameKey(words.slice(start, end).join('')));
      if (id) return sense(id, false);
    }
  }
  return undefined;
}
