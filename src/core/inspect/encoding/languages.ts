/** What text looks like in the languages of the legacy encodings. */

/** Each language's letters outside ASCII, the most frequent first. */
export const LATIN_ALPHABETS: Record<string, string> = {
  German: 'üäößé',
  French: 'éèàêçîôâûùëïœ',
  Spanish: 'óíáñéúü',
  Portuguese: 'ãçáéíóêõúâôà',
  Italian: 'àèùòéì',
  Dutch: 'ëéïèöü',
  Swedish: 'äöåé',
  Danish: 'øåæé',
  Icelandic: 'ðáíóþæöúéý',
  Catalan: 'àóéèíòçúïü',
  Estonian: 'äõüöšž',
  Polish: 'łęóążśćńź',
  Czech: 'íáéěýřčžšůúňťďó',
  Slovak: 'áíéýčžúšľťóôäňďĺŕ',
  Hungarian: 'éáóöíőüúű',
  Croatian: 'čšžćđ',
  Romanian: 'ăţşîâțș',
  Turkish: 'ıüşçğöİâî',
  Lithuanian: 'ėšųįžąūčę',
  Latvian: 'āēīšūņļžķģč',
  Vietnamese: '\u0323\u0301\u0300ôêưđ\u0309ơàâáă\u0303óíúùé',
};

export const OTHER_ALPHABETS: Record<string, string> = {
  Russian: 'оаеинтсрвлкмдпуяыьгзбчйхжшюцщэфъё',
  Ukrainian: 'оаніиветрскдлумпяьзбгчйхцїжшюєфщґ',
  Bulgarian: 'аиоетнрсвклдпмъзягубчцжйхщшфюь',
  Serbian: 'аиоенрстјвдукмлпзгбшчцћжњхљфђџ',
  Greek: 'αοιετνρσκπμλςυηίάόέήγδωύχθφώβξζψϊϋΐ',
  Hebrew: 'יוהלארתמבנשעםקדחפסכןגטצזףךץ',
  Arabic: 'اليمونرتبةدعسفهكقأحجیشطصىخإزضذثغئءکظؤآپگچژ',
  Thai: 'านรอกเงม่ยล้วดทีสัติะปบคหแพขจไชุใ็ืู์โผถซึศำณธษญฐภฟฉฝฮๆฤฒฏฎฑฆฬ๊๋',
};

export const FINAL_LETTERS = 'ךםןףץς';
export const ONE_LETTER_WORDS = 'àèéåíóáúøøвисакуояізйжהوηοή';
export const COMMON_SYMBOLS = '€£°–’“”„«»‘—…§®©²³µ½¼×±•·™ºª¿¡´\u00a0№،¥';

export interface CjkModel {
  /** The most frequent characters, in running text and in names and tables. */
  frequent: string;
  /** The lead bytes of the encoding's block of everyday characters. */
  everydayLeads: [number, number];
}

const JAPANESE =
  '日本人大年中国会出一月時分行上下生子山田川東京都市区町村県府道名前氏住所電話番号品商価格数量金額合計円社株式部課' +
  '業務担当者内容備考注文入支払取引高橋佐藤鈴木渡辺伊小林加吉松井野原島崎口北南西海阪神奈福岡横浜古屋新学校語間手方' +
  '地事自定用物長発作成性別男女齢太郎花美和産売料理店客単種類状態開始終了使表示設期限必要有無不可能共諸';

export const CJK_MODELS: Record<string, CjkModel> = {
  shift_jis: { frequent: JAPANESE, everydayLeads: [0x88, 0x97] },
  'euc-jp': { frequent: JAPANESE, everydayLeads: [0xb0, 0xcf] },
  gb18030: {
    frequent:
      '的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里用道行所' +
      '家种事成方多经法学如都同现当动面起定天分好小部其主理心本前开日公司名称姓号码编数量金额价格单位品商产市省区县' +
      '北京海广州深圳东南西山江王李张刘陈杨黄赵周吴月期间址电话备注类型态订客户销售银收支入合计总性别男女龄城工业文' +
      '限元民新华明高斯亚尔拉利尼克马特巴',
    everydayLeads: [0xb0, 0xd7],
  },
  big5: {
    frequent:
      '的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡用道行所' +
      '家種事成方多經法學如都同現當動面起定天分好小部其主理心本前開日公司名稱姓號碼編數量金額價格單位品商產市區縣台' +
      '臺北灣高雄新竹桃園東南西山王李張劉陳楊黃林吳月期間址電話備註類型態訂客戶銷售銀收支入合計總性別男女齡城工業文' +
      '限元民華明斯亞爾拉利尼克馬特巴',
    everydayLeads: [0xa4, 0xc6],
  },
  'euc-kr': {
    frequent:
      '이다는의에을가하고지한로기사서은리도를자대시인수어아일정나부전상구해적주제국보성장스라경동소우원위과있들만화' +
      '그것문내신연으여공무면조비회계개니마학중관생요방미용세드트업모분금행명진실유물산울름번호날짜품격량액단합김박' +
      '최영민수철희광천역코카르바레',
    everydayLeads: [0xb0, 0xc8],
  },
};
