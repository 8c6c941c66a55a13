import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { clean, lines } from '../../testing/run';

const WORDS = {
  german: ['Müller', 'Größe', 'Köln', 'Bäckerei'],
  french: ['Crème brûlée', 'Société Générale', 'Besançon', 'Hôtel de ville'],
  polish: ['Łódź', 'Kraków', 'Gdańsk Główny', 'Książka średnia'],
  czech: ['Plzeň', 'České Budějovice', 'Příbram', 'Žďár nad Sázavou'],
  russian: ['Москва', 'Новосибирск', 'Доставка заказа', 'Оплата получена'],
  greek: ['Αθήνα', 'Θεσσαλονίκη', 'Παράδοση παραγγελίας', 'Ηράκλειο'],
  turkish: ['İstanbul', 'Diyarbakır', 'Eskişehir', 'Muğla çarşısı'],
  hebrew: ['ירושלים', 'תל אביב', 'משלוח הזמנה', 'חיפה'],
  arabic: ['القاهرة', 'الرياض', 'تسليم الطلب', 'بيروت'],
  lithuanian: ['Šiauliai', 'Klaipėda', 'Panevėžys', 'Užsakymų sąrašas', 'Marijampolė'],
  japanese: ['東京都', '大阪府の店', '山田太郎', 'ソフトの価格表'],
  simplified: ['北京市', '上海有限公司', '订单金额', '客户名称'],
  traditional: ['台北市', '高雄有限公司', '訂單金額', '客戶名稱'],
  korean: ['서울특별시', '부산광역시', '주문 금액', '김영수'],
};
const MIXED = [...WORDS.german, ...WORDS.japanese];
const tableOf = (words) => lines('id,name', ...words.map((word, at) => `${at + 1},${word}`));

test.each([
  ...['windows-1252', 'cp850', 'cp437', 'macintosh'].map((encoding) => [encoding, 'german']),
  ...['windows-1252', 'cp850', 'macintosh'].map((encoding) => [encoding, 'french']),
  ...['windows-1250', 'iso-8859-2'].flatMap((encoding) => [
    [encoding, 'polish'],
    [encoding, 'czech'],
  ]),
  ...['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5'].map((encoding) => [encoding, 'russian']),
  ['windows-1253', 'greek'],
  ['windows-1254', 'turkish'],
  ['windows-1255', 'hebrew'],
  ['windows-1256', 'arabic'],
  ['windows-1257', 'lithuanian'],
  ['shift_jis', 'japanese'],
  ['euc-jp', 'japanese'],
  ['gb18030', 'simplified'],
  ['big5', 'traditional'],
  ['euc-kr', 'korean'],
])('%s is found on a few %s words', async (encoding, language) => {
  const table = tableOf(WORDS[language]);
  expect((await clean(iconv.encode(table, encoding))).text).toBe(table);
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'utf-7'])(
  '%s is found with and without a BOM',
  async (encoding) => {
    for (const addBOM of encoding === 'utf-7' ? [false] : [true, false]) {
      const { text, file } = await clean(iconv.encode(tableOf(MIXED), encoding, { addBOM }));
      expect([text, file.encoding]).toEqual([tableOf(MIXED), encoding]);
    }
  },
);

test('a second byte that equals the delimiter splits nothing', async () => {
  const input = iconv.encode(lines('id|name', '1|ポイント表示', '2|東京都の商品'), 'shift_jis');
  expect((await clean(input)).text).toBe(lines('id,name', '1,ポイント表示', '2,東京都の商品'));
});

test('doubt about the encoding becomes a question on the words themselves', async () => {
  const input = iconv.encode(tableOf(['Brno', 'Přerov']), 'windows-1250');
  const [{ answers }] = (await clean(input)).file.questions;
  const { settings } = answers.find(({ label }) => label === 'Přerov');
  expect(await clean(input, { read: settings })).toMatchObject({
    text: tableOf(['Brno', 'Přerov']),
    warnings: [],
  });
});

test('a run of accented letters is not taken for another alphabet', async () => {
  const table = tableOf(['Brno', 'Kroměříž']);
  expect((await clean(iconv.encode(table, 'windows-1250'))).text).toBe(table);
});

test.each([
  ['17’942.35', 'windows-1252'],
  ['17’942.35', 'macintosh'],
  ['17\u00a0942.35', 'windows-1252'],
  ['17\u00a0942.35', 'macintosh'],
  ['2019–2024', 'windows-1252'],
  ['40×60', 'windows-1252'],
  ['12€', 'windows-1252'],
  ['€12', 'windows-1252'],
  ['£12', 'windows-1252'],
  ['£12', 'cp850'],
  ['21°', 'windows-1252'],
  ['1½', 'windows-1252'],
  ['5‰', 'windows-1252'],
  ['2024年3月5日', 'shift_jis'],
])('%s in %s is read right when the file has no other words to go by', async (value, encoding) => {
  const table = tableOf(Array(12).fill(value));
  const { text } = await clean(iconv.encode(table, encoding), { keepText: true });
  expect(text).toBe(table);
});

test('an undecodable byte is a located problem', async () => {
  const input = Buffer.concat([
    Buffer.from(tableOf(WORDS.german)),
    Buffer.from('5,caf\xe9\n', 'latin1'),
  ]);
  const { summary, text } = await clean(input);
  expect(summary.problems).toMatchObject([{ code: 'undecodable', examples: [{ line: 6 }] }]);
  expect(text).toContain('5,café\n');
});

test('garbled text is noticed, and mended only when asked', async () => {
  const input = tableOf(['MÃ¼ller', 'â‚¬ 5 fee']);
  const { text, file } = await clean(input);
  expect(text).toBe(input);
  expect((await clean(input, { read: file.questions[0].answers[0].settings })).text).toBe(
    tableOf(['Müller', '€ 5 fee']),
  );
});
