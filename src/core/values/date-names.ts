import { foldCase } from './text';

// Fixed tables, not Intl: its data differs between Node and browsers, and the output must not.

function numberedMonths(word: string): string {
  return Array.from({ length: 12 }, (_, at) => `${at + 1}${word}`).join(' ');
}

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
  he: 'ינואר פברואר מרץ אפריל מאי יוני יולי אוגוסט ספטמבר אוקטובר נובמבר דצמבר',
  zh: '一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月',
  ja: numberedMonths('月'),
  ko: numberedMonths('월'),
};

/** Where a month without a day is spelled otherwise. */
const STANDALONE_MONTHS: Record<string, string> = {
  fi: 'tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu',
  pl: 'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień',
  cs: 'leden únor březen duben květen červen červenec srpen září říjen listopad prosinec',
  sk: 'január február marec apríl máj jún júl august september október november december',
  ru: 'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
  uk: 'січень лютий березень квітень травень червень липень серпень вересень жовтень листопад грудень',
  el: 'Ιανουάριος Φεβρουάριος Μάρτιος Απρίλιος Μάιος Ιούνιος Ιούλιος Αύγουστος Σεπτέμβριος Οκτώβριος Νοέμβριος Δεκέμβριος',
};

/** The abbreviations of Unicode's CLDR. */
const SHORT_MONTHS: Record<string, string> = {
  en: 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec',
  de: 'Jan Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez',
  fr: 'janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.',
  es: 'ene feb mar abr may jun jul ago sept oct nov dic',
  it: 'gen feb mar apr mag giu lug ago set ott nov dic',
  pt: 'jan. fev. mar. abr. mai. jun. jul. ago. set. out. nov. dez.',
  nl: 'jan feb mrt apr mei jun jul aug sep okt nov dec',
  sv: 'jan. feb. mars apr. maj juni juli aug. sep. okt. nov. dec.',
  da: 'jan. feb. mar. apr. maj jun. jul. aug. sep. okt. nov. dec.',
  nb: 'jan feb mar apr mai jun jul aug sep okt nov des',
  fi: 'tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu',
  pl: 'sty lut mar kwi maj cze lip sie wrz paź lis gru',
  cs: 'led úno bře dub kvě čvn čvc srp zář říj lis pro',
  sk: 'jan feb mar apr máj jún júl aug sep okt nov dec',
  hu: 'jan. febr. márc. ápr. máj. jún. júl. aug. szept. okt. nov. dec.',
  ro: 'ian. feb. mar. apr. mai iun. iul. aug. sept. oct. nov. dec.',
  tr: 'Oca Şub Mar Nis May Haz Tem Ağu Eyl Eki Kas Ara',
  ru: 'янв. февр. мар. апр. мая июн. июл. авг. сент. окт. нояб. дек.',
  uk: 'січ. лют. бер. квіт. трав. черв. лип. серп. вер. жовт. лист. груд.',
  el: 'Ιαν Φεβ Μαρ Απρ Μαΐ Ιουν Ιουλ Αυγ Σεπ Οκτ Νοε Δεκ',
  id: 'Jan Feb Mar Apr Mei Jun Jul Agu Sep Okt Nov Des',
  he: 'ינו׳ פבר׳ מרץ אפר׳ מאי יוני יולי אוג׳ ספט׳ אוק׳ נוב׳ דצמ׳',
  zh: numberedMonths('月'),
  ja: numberedMonths('月'),
  ko: numberedMonths('월'),
};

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
  he: 'ראשון שני שלישי רביעי חמישי שישי שבת',
  zh: '星期日 星期一 星期二 星期三 星期四 星期五 星期六',
  ja: '日曜日 月曜日 火曜日 水曜日 木曜日 金曜日 土曜日',
  ko: '일요일 월요일 화요일 수요일 목요일 금요일 토요일',
};

const SHORT_WEEKDAYS: Record<string, string> = {
  en: 'Sun Mon Tue Wed Thu Fri Sat',
  de: 'So Mo Di Mi Do Fr Sa',
  fr: 'dim. lun. mar. mer. jeu. ven. sam.',
  es: 'dom lun mar mié jue vie sáb',
  it: 'dom lun mar mer gio ven sab',
  pt: 'dom. seg. ter. qua. qui. sex. sáb.',
  nl: 'zo ma di wo do vr za',
  sv: 'sön mån tis ons tors fre lör',
  da: 'søn. man. tirs. ons. tors. fre. lør.',
  nb: 'søn. man. tir. ons. tor. fre. lør.',
  fi: 'su ma ti ke to pe la',
  pl: 'niedz. pon. wt. śr. czw. pt. sob.',
  cs: 'ne po út st čt pá so',
  sk: 'ne po ut st št pi so',
  hu: 'V H K Sze Cs P Szo',
  ro: 'dum. lun. mar. mie. joi vin. sâm.',
  tr: 'Paz Pzt Sal Çar Per Cum Cmt',
  ru: 'вс пн вт ср чт пт сб',
  uk: 'нд пн вт ср чт пт сб',
  el: 'Κυρ Δευ Τρί Τετ Πέμ Παρ Σάβ',
  id: 'Min Sen Sel Rab Kam Jum Sab',
  he: 'א׳ ב׳ ג׳ ד׳ ה׳ ו׳ שבת',
  zh: '周日 周一 周二 周三 周四 周五 周六',
  ja: '日 月 火 水 木 金 土',
  ko: '일 월 화 수 목 금 토',
};

const IRREGULAR_MONTHS = { mrz: 3, maerz: 3, janner: 1, feber: 2, setiembre: 9 };

let monthsByPrefix: Map<string, number> | undefined;

/** Names in lower case, without accents and without the dot or geresh of an abbreviation. */
function keysOf(names: string): string[] {
  return foldCase(names).replace(/[.׳]/g, '').split(' ');
}

/** Every name and abbreviation, and each prefix of three letters or more; 0 where months share one. */
function indexMonths(): Map<string, number> {
  const index = new Map<string, number>(Object.entries(IRREGULAR_MONTHS));
  const names = [MONTHS, STANDALONE_MONTHS, SHORT_MONTHS]
    .flatMap((table) => Object.values(table))
    .flatMap((list) => keysOf(list).map((name, at) => [name, at + 1] as const));
  for (const [name, month] of names) {
    for (let length = 3; length < name.length; length++) {
      const prefix = name.slice(0, length);
      index.set(prefix, (index.get(prefix) ?? month) === month ? month : 0);
    }
  }
  // A whole name wins over another's prefix: "mar" is March, though "marraskuu" is November.
  return new Map([...index, ...names]);
}

/** 1 to 12 for a month's name or abbreviation in any known language. */
export function monthNumber(word: string): number | undefined {
  monthsByPrefix ??= indexMonths();
  const month = monthsByPrefix.get(keysOf(word).join(' '));
  return month === 0 ? undefined : month;
}

let weekdayNames: string[] | undefined;

export function isWeekday(word: string): boolean {
  weekdayNames ??= keysOf([...Object.values(WEEKDAYS), ...Object.values(SHORT_WEEKDAYS)].join(' '));
  const prefix = foldCase(word);
  return prefix.length >= 2 && weekdayNames.some((name) => name.startsWith(prefix));
}

/** English stands in for a language without a table. */
function nameIn(table: Record<string, string>, language: string, at: number): string {
  return (table[language] ?? table.en)?.split(' ')[at] ?? '';
}

/** `full` is the form that stands beside a day. */
export type MonthForm = 'short' | 'full' | 'standalone';

export function monthName(month: number, language: string, form: MonthForm = 'full'): string {
  if (form === 'short') return nameIn(SHORT_MONTHS, language, month - 1);
  const isSpecial = form === 'standalone' && language in STANDALONE_MONTHS;
  return nameIn(isSpecial ? STANDALONE_MONTHS : MONTHS, language, month - 1);
}

export function weekdayName(weekday: number, language: string, form: 'short' | 'full'): string {
  return nameIn(form === 'short' ? SHORT_WEEKDAYS : WEEKDAYS, language, weekday);
}
