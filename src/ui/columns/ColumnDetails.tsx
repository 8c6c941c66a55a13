import { useEffect, useRef } from 'react';
import { stepNameOf } from '../../core/base/table';
import type { ColumnSummary } from '../../core/explain/summary';
import type { ColumnSettings } from '../../core/steps/convert/settings';
import { ListField } from '../controls/fields';
import { IconButton } from '../controls/Icon';
import { useSession, useSummary } from '../session/context';
import { editColumn } from '../session/edits';
import { ReadingFields, RuleFields } from './ColumnFields';
import { examplesOf } from './feeds';
import { ProfileView } from './ProfileView';
import { TypeField } from './TypeField';

function Settings({ column }: { column: ColumnSummary }) {
  const session = useSession();
  const summary = useSummary();
  const { name, from } = column.settings;
  const refusal = summary.refusals.find(
    ({ section, index }) => section === 'columns' && summary.mapped[index]?.name === name,
  );
  const onChange = (changes: Partial<ColumnSettings>): void => editColumn(session, name, changes);
  return (
    <>
      <TypeField label="Type" column={column} />
      <small className="clipped examples">{examplesOf(column, summary)}</small>
      {refusal && <p className="banner error">{refusal.message}</p>}
      <details>
        <summary>How values are read</summary>
        <div className="form-grid">
          <ReadingFields column={column} onChange={onChange} />
          <div className="full">
            <ListField
              label="Names that it has in files"
              hint="Add the other names that this column goes by."
              value={from ?? [name]}
              onChange={(names) => onChange({ from: names })}
            />
          </div>
        </div>
      </details>
      <details>
        <summary>Rules</summary>
        <div className="form-grid">
          <RuleFields column={column} onChange={onChange} />
        </div>
      </details>
    </>
  );
}

/** `column` is undefined for one that a step has made. */
export function ColumnDetails({
  name,
  column,
}: {
  name: string;
  column: ColumnSummary | undefined;
}) {
  const { navigation } = useSession();
  const index = useSummary().output.findIndex((own) => !own.isFixed && stepNameOf(own) === name);
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that opened the details is gone. A click on the grid's heading keeps the focus there.
  useEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, []);
  return (
    <>
      <div className="row tight">
        <IconButton
          icon="left"
          label="Back to all columns"
          onClick={() => navigation.set({ column: undefined })}
        />
        <h2 ref={heading} tabIndex={-1} className="clipped" dir="auto">
          {name}
        </h2>
      </div>
      {column && <Settings column={column} />}
      {index >= 0 && <ProfileView name={name} index={index} />}
    </>
  );
}
