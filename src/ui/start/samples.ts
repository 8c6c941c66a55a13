/** Small files of invented data, each with the troubles of its kind. */

export interface SampleFile {
  title: string;
  about: string;
  make(): File;
}

const crlf = (lines: string[]): string => lines.map((line) => `${line}\r\n`).join('');

const STATEMENT = crlf([
  'Kontoauszug;Geschäftskonto',
  'Zeitraum;01.12.2024 - 31.12.2024',
  '',
  '"Buchungstag";"Empfänger";"Verwendungszweck";"Beleg";"Betrag";"Saldo"',
  '"02.12.2024";"Stadtwerke Süd";"Abschlag Strom";"00417";"-184,00";"12.316,40"',
  '"03.12.2024";"Bäckerei am Markt";"Frühstück, Besprechung";"00418";"-38,70";"12.277,70"',
  '"05.12.2024";"Nordlicht Möbel KG";"Rechnung 2024-118";"00419";"4.760,00";"17.037,70"',
  '"09.12.2024";"Bürobedarf Köln";"Papier und Toner";"00420";"-212,45";"16.825,25"',
  '"11.12.2024";"Hausverwaltung Grünau";"Miete Dezember";"00421";"-1.950,00";"14.875,25"',
  '"13.12.2024";"Café Größenwahn";"Rechnung 2024-121";"00422";"1.234,56";"16.109,81"',
  '"16.12.2024";"Paketdienst Zügig";"Versand November";"00423";"-96,30";"16.013,51"',
  '"18.12.2024";"Werkstatt Fünf GmbH";"Rechnung 2024-119";"00424";"12.480,90";"28.494,41"',
  '"20.12.2024";"Finanzamt";"Umsatzsteuer November";"00425";"-3.118,27";"25.376,14"',
  '"23.12.2024";"Blumen Löwenzahn";"Weihnachtsgrüße";"00426";"-64,00";"25.312,14"',
  '"27.12.2024";"Lohnbuchhaltung";"Gehälter Dezember";"00427";"-9.840,12";"15.472,02"',
  '"31.12.2024";"Bank";"Kontoführung";"00428";"-12,90";"15.459,12"',
]);

const SERVERS = crlf([
  '#TYPE System.Management.Automation.PSCustomObject',
  '"Name","Role","Online","MemoryGB","FreeDiskGB","LastBoot","Owner"',
  '"web-01","Web","True","16","118.4","11/28/2024 3:12:45 AM","Platform"',
  '"web-02","Web","True","16","96.25","11/28/2024 3:14:02 AM","Platform"',
  '"db-01","Database","True","128","1,840.5","10/15/2024 11:40:10 PM","Data"',
  '"db-02","Database","False","128","1,902.75","12/3/2024 6:05:33 PM",',
  '"files-01","Storage, shared","True","32","12,400","9/30/2024 1:00:00 AM","Office IT"',
  '"build-01","Build","True","64","402.1","12/19/2024 7:30:18 AM","Platform"',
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
    title: 'Bank statement',
    about: 'A title block, and 1.234,56',
    // Every character of it has the same number in Windows-1252 as in Unicode.
    make: () =>
      new File([Uint8Array.from(STATEMENT, (letter) => letter.charCodeAt(0))], 'kontoauszug.csv'),
  },
  {
    title: 'PowerShell export',
    about: 'A #TYPE line, quotes, US dates',
    make: () => new File([SERVERS], 'servers.csv'),
  },
  {
    title: 'Supplier orders',
    about: 'Unclear dates, a few bad cells',
    make: () => new File([ORDERS], 'orders.csv'),
  },
];
