import { expect, test } from 'vitest';
import { clean, cleanedText, lines, refusalOf } from '../testing/run';
import { nearestName, restyleName, uniqueNames } from '../steps/names';

const named = (...names) => names.map((name) => ({ name }));

test('matching ignores order, case, spacing, accents and punctuation, and knows aliases', async () => {
  const columns = [...named('Order Id', 'Société'), { name: 'Qty', from: ['Quantity', 'Menge'] }];
  expect(await clean(lines('MENGE,societe,order_id', '5,Anvil,1'), { columns })).toMatchObject({
    text: lines('Order Id,Société,Qty', '1,Anvil,5'),
    warnings: [],
  });
});

test('the first source with a value wins, each read in its own culture', async () => {
  const input = lines('id;net;gross', '1;1,50;9.99', '2;n/a;2.25', '3;;');
  expect(
    await cleanedText(input, {
      columns: [{ name: 'id' }, { name: 'sum', from: ['net', 'gross'] }],
    }),
  ).toBe(lines('id,sum', '1,1.50', '2,2.25', '3,'));
});

test('two columns can swap names, and a taken name is numbered', async () => {
  const input = lines('a,b', '1,2');
  expect(
    await cleanedText(input, {
      columns: [
        { name: 'a', from: ['b'] },
        { name: 'b', from: ['a'] },
      ],
    }),
  ).toBe(lines('a,b', '2,1'));
  expect(await cleanedText(input, { columns: [{ name: 'b', from: ['a'] }] })).toBe(
    lines('b,b_2', '1,2'),
  );
});

test('a near match is suggested, and not applied', async () => {
  const { code, message } = await refusalOf(lines('Id,Qty', '1,2'), {
    columns: named('Id', 'Quantity'),
  });
  expect([code, message]).toEqual([
    'header',
    expect.stringContaining('Is "Qty" meant for "Quantity"?'),
  ]);
});

test.each([
  ['missing', 'a', 'lacks the column "b"'],
  ['unexpected', 'a,b,c', 'does not know the column "c"'],
  ['duplicate', 'a,b,b', '"b" more than once'],
  ['reordered', 'b,a', '"b" earlier'],
])('a %s column is an error, a warning or nothing, by choice', async (check, header, message) => {
  const input = lines(header, header.replace(/\w/g, '1'));
  const recipe = (level) => ({
    columns: named('a', 'b'),
    mapping: { unexpected: 'ignore', [check]: level },
  });
  expect((await refusalOf(input, recipe('error'))).message).toContain(message);
  expect((await clean(input, recipe('warning'))).warnings).toEqual([
    expect.stringContaining(message),
  ]);
  expect((await clean(input, recipe('ignore'))).warnings).toEqual([]);
});

test('unmapped columns are kept or dropped', async () => {
  const recipe = (unmapped) => ({ columns: named('b'), mapping: { unmapped } });
  expect(await cleanedText('a,b\n1,2\n', recipe('keep'))).toBe('b,a\n2,1\n');
  expect(await cleanedText('a,b\n1,2\n', recipe('drop'))).toBe('b\n2\n');
});

test('files are merged by name, each detected by itself', async () => {
  const files = {
    'de.csv': Buffer.from(lines('Ort;Betrag;Tag', 'Köln;1.234,50;31.12.2024'), 'latin1'),
    'us.csv': lines('tag,BETRAG,Extra', '12/30/2024,"2,000.25",x'),
  };
  expect(await clean(files, { mapping: { sourceColumn: 'File' } })).toMatchObject({
    text: lines(
      'Ort,Betrag,Tag,Extra,File',
      'Köln,1234.50,2024-12-31,,de.csv',
      ',2000.25,2024-12-30,x,us.csv',
    ),
    warnings: [expect.stringContaining('"Extra"'), expect.stringContaining('"Ort"')],
  });
});

test('names are made unique without taking a later one', () => {
  expect(uniqueNames(['a', 'a', 'a_2', '', ' a '])).toEqual(['a', 'a_3', 'a_2', 'column_4', 'a_4']);
});

test('names are restyled', () => {
  const styles = ['snake_case', 'camelCase', 'PascalCase'];
  expect(styles.map((style) => restyleName('XMLFileID (Größe)', style))).toEqual([
    'xml_file_id_größe',
    'xmlFileIdGröße',
    'XmlFileIdGröße',
  ]);
});

test('unrelated names are no near match', () => {
  expect(nearestName('Customer', ['Price', 'Cust. Name', 'Kustomer'])).toBe('Kustomer');
  expect(nearestName('Customer', ['Price', 'Date'])).toBeUndefined();
});
