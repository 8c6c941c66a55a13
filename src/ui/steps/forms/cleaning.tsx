import { isNumberType } from '../../../core/base/table';
import { DATE_SOURCES } from '../../../core/steps/reshape/to-date';
import {
  CheckField,
  Checklist,
  type Choice,
  choicesOf,
  CountField,
  SelectField,
} from '../../controls/fields';
import { onDemand, useOnDemand } from '../../controls/on-demand';
import {
  bound,
  ColumnField,
  type FormProps,
  isText,
  namesOf,
  type StageForm,
  startName,
} from '../form';

/** Steps that give a column's values one standard form. */

export const tidy: StageForm<'tidy'> = {
  initial: (_, { chosen }) => ({
    kind: 'tidy',
    columns: chosen && [chosen.name],
    spaces: true,
    lineBreaks: true,
    entities: true,
    unicode: 'NFC',
  }),
  Form: (form) => (
    <>
      <Checklist
        label="In these columns, or in all text"
        names={namesOf(form.columns.filter(isText))}
        value={form.settings.columns ?? []}
        onChange={(columns) => form.onChange({ columns })}
      />
      <CheckField label="One plain space between words" {...bound(form, 'spaces')} />
      <CheckField label="Line breaks as spaces" {...bound(form, 'lineBreaks')} />
      <CheckField
        label={'HTML entities as characters: &amp; becomes &'}
        {...bound(form, 'entities')}
      />
      <SelectField
        label="Unicode form"
        choices={[
          [undefined, 'As it is'],
          ['NFC', 'One character for a letter and its accent (NFC)'],
          ['NFKC', 'Also plain letters for ﬁ and Ａ (NFKC)'],
          ['NFD', 'Accents apart from their letters (NFD)'],
          ['NFKD', 'Both apart and plain (NFKD)'],
        ]}
        {...bound(form, 'unicode')}
      />
    </>
  ),
};

export const toDate: StageForm<'toDate'> = {
  initial(columns, start) {
    const column = startName(columns, start, ({ type }) => isNumberType(type));
    return {
      kind: 'toDate',
      column,
      from: start.chosen && isText(start.chosen) ? 'dayMonth' : 'excel',
    };
  },
  Form: (form) => (
    <>
      <ColumnField columns={form.columns} {...bound(form, 'column')} />
      <SelectField label="It holds" choices={choicesOf(DATE_SOURCES)} {...bound(form, 'from')} />
      {['excel', 'excel1904'].includes(form.settings.from) && (
        <CheckField label="Keep the time of day" {...bound(form, 'time')} />
      )}
      {['dayMonth', 'monthDay'].includes(form.settings.from) && (
        <CountField label="Year" {...bound(form, 'year')} />
      )}
    </>
  ),
};

export const email: StageForm<'email'> = {
  initial: (columns, start) => ({ kind: 'email', column: startName(columns, start) }),
  Form: (form) => (
    <>
      <ColumnField columns={form.columns} {...bound(form, 'column')} />
      <CheckField label="Write them in lower case" {...bound(form, 'lowerCase')} />
      <small>A cell that is no address is flagged, and keeps its row.</small>
    </>
  ),
};

const countries = onDemand(async (): Promise<Choice<string>[]> => {
  const { getCountries, getCountryCallingCode } = await import('libphonenumber-js');
  const names = new Intl.DisplayNames('en', { type: 'region' });
  return getCountries()
    .map((code): Choice<string> => [
      code,
      `${names.of(code) ?? code} (+${getCountryCallingCode(code)})`,
    ])
    .sort(([, a], [, b]) => a.localeCompare(b, 'en'));
});

function PhoneForm(form: FormProps<'phone'>) {
  const choices = useOnDemand(countries) ?? [];
  return (
    <>
      <ColumnField columns={form.columns} {...bound(form, 'column')} />
      <SelectField
        label="Country of numbers without a +"
        choices={[['', 'Choose one…'], ...choices]}
        {...bound(form, 'country')}
      />
      <small>
        They are written like +14155550123. Any other cell is flagged, and keeps its row.
      </small>
    </>
  );
}

export const phone: StageForm<'phone'> = {
  // The browser's language would be a guess, and a wrong country gives numbers that look right.
  initial: (columns, start) => ({ kind: 'phone', column: startName(columns, start), country: '' }),
  Form: PhoneForm,
};
