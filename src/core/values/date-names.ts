import { foldCase } from './text';

// Fixed tables, not Intl: its data differs between Node and browsers, and the output must not.

/** January to December, by language, in the form that stands in a date. */
const MONTHS: Record<string, string> = {
  en: 'January February March April May June July August September October November December',
  de: 'Januar Februar März April Mai Juni Juli August September Oktober November Dezember',
  fr: 'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  es: 'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  it: 'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  pt: 'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  nl: 'januari februari maart april mei juni juli augustus september oktober november december',
  sv: 'januari februari mars april maj juni juli augusti september oktober november december',
  da: 'januar februar marts april maj juni juli august september oktober november december',
  nb: 'januar februar mars april mai juni juli august september oktober november desember',
  fi: 'tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta',
  pl: 'stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia',
  cs: 'ledna února března dubna května června července srpna září října listopadu prosince',
  sk: 'januára februára marca apríla mája júna júla augusta septembra októbra novembra decembra',
  hu: 'január február március április május június július augusztus szeptember október november december',
  ro: 'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
  tr: 'Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık',
  ru: 'января февраля марта апреля мая июня июля августа сентября октября ноября декабря',
  uk: 'січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня',
  el: 'Ιανουαρίου Φεβρουαρίου Μαρτίου Απριλίου Μαΐου Ιουνίου Ιουλίου Αυγούστου Σεπτεμβρίου Οκτωβρίου Νοεμβρίου Δεκεμβρίου',
  id: 'Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember',
};

/** Where a month on its own is spelled otherwise. */
const STANDALONE_MONTHS = [
  'tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu',
  'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień',
  'leden únor březen duben květen červen červenec srpen září říjen listopad prosinec',
  'január február marec apríl máj jún júl august september október november december',
  'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
  'січень лютий березень квітень травень червень липень серпень вересень жовтень листопад грудень',
];

/** Sunday to Saturday, by language. */
const WEEKDAYS: Record<string, string> = {
  en: 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday',
  de: 'Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag',
  fr: 'dimanche lundi mardi mercredi jeudi vendredi samedi',
  es: 'domingo lunes martes miércoles jueves viernes sábado',
  it: 'domenica lunedì martedì mercoledì giovedì venerdì sabato',
  pt: 'domingo segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado',
  nl: 'zondag maandag dinsdag woensdag donderdag vrijdag zaterdag',
  sv: 'söndag måndag tisdag onsdag torsdag fredag lördag',
  da: 'søndag mandag tirsdag onsdag torsdag fredag lørdag',
  nb: 'søndag mandag tirsdag onsdag torsdag fredag lørdag',
  fi: 'sunnuntai maanantai tiistai keskiviikko torstai perjantai lauantai',
  pl: 'niedziela poniedziałek wtorek środa czwartek piątek sobota',
  cs: 'neděle pondělí úterý středa čtvrtek pátek sobota',
  sk: 'nedeľa pondelok utorok streda štvrtok piatok sobota',
  hu: 'vasárnap hétfő kedd szerda csütörtök péntek szombat',
  ro: 'duminică luni marți miercuri joi vineri sâmbătă',
  tr: 'Pazar Pazartesi Salı Çarşamba Perşembe Cuma Cumartesi',
  ru: 'воскресенье понедельник вторник среда четверг пятница суббота',
  uk: 'неділя понеділок вівторок середа четвер пʼятниця субота',
  el: 'Κυριακή Δευτέρα Τρίτη Τετάρτη Πέμπτη Παρασκευή Σάββατο',
  id: 'Minggu Senin Selasa Rabu Kamis Jumat Sabtu',
};

const IRREGULAR_MONTHS = { mrz: 3, maerz: 3, mrt: 3, janner: 1, feber: 2, setiembre: 9, нояб: 11 };

let monthsByPrefix: Map<string, number> | undefined;

/** Every name and each of its prefixes of three letters or more; 0 where months share one. */
function indexMonths(): Map<string, number> {
  const index = new Map<string, number>(Object.entries(IRREGULAR_MONTHS));
  const lists = [...Object.values(MONTHS), ...STANDALONE_MONTHS];
  for (const names of lists) {
    foldCase(names)
      .split(' ')
      .forEach((name, at) => {
        for (let length = 3; length <= name.length; length++) {
          const prefix = name.slice(0, length);
          index.set(prefix, (index.get(prefix) ?? at + 1) === at + 1 ? at + 1 : 0);
        }
      });
  }
  // Finnish "marraskuu" is November, but "mar" is March everywhere else.
  return index.set('mar', 3);
}

/** 1 to 12 for a month's name or abbreviation in any known language. */
export function monthNumber(word: string): number | undefined {
  monthsByPrefix ??= indexMonths();
  const month = monthsByPrefix.get(foldCase(word));
  return month === 0 ? undefined : month;
}

let weekdayNames: string[] | undefined;

export function isWeekday(word: string): boolean {
  weekdayNames ??= foldCase(Object.values(WEEKDAYS).join(' ')).split(' ');
  const prefix = foldCase(word);
  return prefix.length >= 2 && weekdayNames.some((name) => name.startsWith(prefix));
}

/** English stands in for a language without a table. */
export function monthName(month: number, language: string): string {
  return (MONTHS[language] ?? MONTHS.en)?.split(' ')[month - 1] ?? '';
}

export function weekdayName(weekday: number, language: string): string {
  return (WEEKDAYS[language] ?? WEEKDAYS.en)?.split(' ')[weekday] ?? '';
}
