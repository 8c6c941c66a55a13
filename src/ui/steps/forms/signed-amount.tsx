import { isNumberType } from '../../../core/base/table';
import { senseOf } from '../../../core/recipe/match/meanings';
import { freeNames } from '../../../core/steps/names';
import { CheckField, choicesOf, ListField, SelectField } from '../../controls/fields';
import {
  bound,
  ColumnField,
  DecimalField,
  firstName,
  type FormProps,
  isText,
  KeepField,
  NameField,
  namesOf,
  type StageForm,
} from '../form';

const SIGN_PLACES = choicesOf({
  columns: 'A debit and a credit column',
  sign: 'A column of S/H, Af/Bij or DR/CR',
  suffix: 'A word beside each number, as in 12.50 CR',
});

function signSources(
  place: string,
  columns: FormProps<'signedAmount'>['columns'],
  chosen?: string,
) {
  const numbers = columns.filter(({ type, isTypeOpen }) => isNumberType(type) || isTypeOpen);
  const named = (id: string) => columns.find(({ name }) => senseOf(name)?.id === id)?.name;
  const none = { debit: undefined, credit: undefined, column: undefined, sign: undefined };
  if (place === 'columns') {
    const debit = named('debit') ?? chosen ?? firstName(numbers);
    return {
      ...none,
      debit,
      credit: named('credit') ?? firstName(numbers, ({ name }) => name !== debit),
    };
  }
  const column = chosen ?? named('amount') ?? firstName(columns, ({ type }) => isNumberType(type));
  const at = namesOf(columns).indexOf(column);
  const nearest = [columns[at + 1], columns[at - 1], ...columns].flatMap((own) => own ?? []);
  const sign = firstName(nearest, (own) => isText(own) && own.name !== column);
  return { ...none, column, sign: place === 'sign' ? sign : undefined };
}

export const signedAmount: StageForm<'signedAmount'> = {
  initial(columns, { chosen, decimal }) {
    const hasDebits = columns.some(({ name }) => senseOf(name)?.id === 'debit');
    const place = hasDebits ? 'columns' : chosen && isText(chosen) ? 'suffix' : 'sign';
    const sources = signSources(place, columns, chosen?.name);
    const name = sources.column ?? freeNames(columns, 'Amount').join();
    return { kind: 'signedAmount', name, ...sources, decimal };
  },
  Form(form) {
    const { settings, columns, onChange } = form;
    const place =
      settings.column === undefined ? 'columns' : settings.sign === undefined ? 'suffix' : 'sign';
    const labels = {
      debit: 'Debit (minus)',
      credit: 'Credit (plus)',
      column: 'Amount',
      sign: 'Sign',
    };
    return (
      <>
        <SelectField
          label="The sign comes from"
          value={place}
          choices={SIGN_PLACES}
          onChange={(chosen) => onChange(signSources(chosen, columns, settings.column))}
        />
        <div className="pair">
          {choicesOf(labels).map(([key, label]) => {
            const value = settings[key];
            return (
              value !== undefined && (
                <ColumnField
                  key={key}
                  label={label}
                  columns={columns}
                  value={value}
                  onChange={(name) => onChange({ [key]: name })}
                />
              )
            );
          })}
        </div>
        {place === 'columns' ? (
          <CheckField
            label="The debits have their minus already"
            {...bound(form, 'negativeDebits')}
          />
        ) : (
          <>
            <div className="pair">
              <ListField
                label="Words for debit"
                placeholder="S, Af, D, DR…"
                {...bound(form, 'debitWords')}
              />
              <ListField
                label="Words for credit"
                placeholder="H, Bij, C, CR…"
                {...bound(form, 'creditWords')}
              />
            </div>
            <CheckField
              label="An amount without a word is a debit"
              {...bound(form, 'unmarkedDebits')}
            />
          </>
        )}
        <div className="pair">
          <NameField {...bound(form, 'name')} />
          <DecimalField {...bound(form, 'decimal')} />
        </div>
        <KeepField isPlural {...bound(form, 'keep')} />
      </>
    );
  },
};
