import type { Intake } from './use-intake';

/** Small files of invented data, each with the troubles of its kind. */

export interface SampleFile {
  title: string;
  about: string;
  make(): Intake;
}

const crlf = (lines: string[]): string => lines.map((line) => `${line}\r\n`).join('');

const STATEMENT = crlf([
  'Kontoauszug;Geschäftskonto',
  'Zeitraum;01.12.2024 - 31.12.2024',
  '',
  '"Buchungstag";"Empfänger";"Verwendungszweck";"Soll";"Haben";"Saldo"',
  '"02.12.2024";"Stadtwerke Süd";"Abschlag Strom";"184,00";"";"12.316,40"',
  '"03.12.2024";"Bäckerei am Markt";"Frühstück, Besprechung";"38,70";"";"12.277,70"',
  '"05.12.2024";"Nordlicht Möbel KG";"Rechnung 2024-118";"";"4.760,00";"17.037,70"',
  '"09.12.2024";"Bürobedarf Köln";"Papier und Toner";"212,45";"";"16.825,25"',
  '"11.12.2024";"Hausverwaltung Grünau";"Miete Dezember";"1.950,00";"";"14.875,25"',
  '"13.12.2024";"Café Größenwahn";"Rechnung 2024-121";"";"1.234,56";"16.109,81"',
  '"16.12.2024";"Paketdienst Zügig";"Versand November";"96,30";"";"16.013,51"',
  '"18.12.2024";"Werkstatt Fünf GmbH";"Rechnung 2024-119";"";"12.480,90";"28.494,41"',
  '"20.12.2024";"Finanzamt";"Umsatzsteuer November";"3.118,27";"";"25.376,14"',
  '"23.12.2024";"Blumen Löwenzahn";"Weihnachtsgrüße";"64,00";"";"25.312,14"',
  '"27.12.2024";"Lohnbuchhaltung";"Gehälter Dezember";"9.840,12";"";"15.472,02"',
  '"31.12.2024";"Bank";"Kontoführung";"12,90";"";"15.459,12"',
]);

const HARVEST = crlf([
  'Harvest in thousand tonnes',
  '',
  'Region,Crop,2021,2022,2023,2024',
  'North,Rye,412.5,398.1,430.7,441.0',
  ',Oats,120.4,131.9,..,127.3',
  ',Barley,"1,204.0","1,187.6","1,250.2","1,233.8"',
  'Coast,Wheat,"2,310.7","2,295.3","2,402.9","2,388.4"',
  ',Rapeseed,610.2,655.0,640.8,..',
  'Highlands,Barley,305.6,298.4,310.1,322.7',
  ',Potatoes,870.0,902.5,861.3,915.9',
]);

const ORDERS = [
  'Order No;Customer;Ordered;Qty;Unit Price;Status',
  '1001;North Wind;03/04/2024;12;$19.90;Paid',
  '1002; north wind ;05/04/2024;3;$249.00;Paid',
  '1003;Harbour Supplies;08/04/2024;n/a;$5.25;New',
  '1004;Harbour Supplies;10/04/2024;40;$5.25;Shipped',
  '1005;Lantern & Co;11/04/2024;a dozen;$1,120.00;New',
  '1006;NORTH WIND;12/04/2024;7;($19.90);Refunded',
  '1007;Lantern & Co.;02/05/2024;2;$310.50;Paid',
  '1008;Maple Works;06/05/2024;18;$42.00;Shipped',
  '',
].join('\n');

export const SAMPLES: SampleFile[] = [
  {
    title: 'Supplier orders',
    about: 'A question: is 03/04 in March or April?',
    make: () => ({ files: [new File([ORDERS], 'orders.csv')] }),
  },
  {
    title: 'Harvest by year',
    about: 'Suggestions that reshape it in a click',
    make: () => ({ files: [new File([HARVEST], 'harvest.csv')] }),
  },
  {
    title: 'Bank statement',
    about: 'A template: Date, Payee, Amount',
    make: () => ({
      // Every character of it has the same number in Windows-1252 as in Unicode.
      files: [
        new File([Uint8Array.from(STATEMENT, (letter) => letter.charCodeAt(0))], 'kontoauszug.csv'),
      ],
      template: ['Date', 'Payee', 'Amount'],
    }),
  },
];
