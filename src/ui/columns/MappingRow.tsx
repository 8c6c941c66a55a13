import { useState } from 'react';
import type { ResultColumn } from '../../core/recipe/result/list';
import { type Choice, SelectField, TextField } from '../controls/fields';
import { editResultColumn, renameColumn } from '../session/column-edits';
import { useSession, useSummary } from '../session/context';
import { sampleLine } from './feeds';
import { FeedsField } from './FeedsField';
import type { ShownLayout } from './use-layout';
import { acceptFeeds, acceptSources, type Matches } from './use-matches';

/** The choices that are no column. A column's choice is its name. */
const NOTHING = 0;
const FALLBACK = 1;

interface Props {
  column: ResultColumn;
  layout: ShownLayout;
  matches: Matches;
  sources: Choice<string>[];
}

export function MappingRow({ column, layout, matches, sources }: Props) {
  const session = useSession();
  const summary = useSummary();
  const [wantsFeeds, setWantsFeeds] = useState(false);
  const { name, source, from, value } = column;
  const own = layout.mapped.get(source);
  const match = matches.sources.find((other) => other.name === name);
  const shown = source ?? match?.from;
  const showsFeeds =
    wantsFeeds || own?.sources.length !== 1 || own.sources.some((places) => places.length !== 1);
  const choices: Choice<string | number>[] = [
    [NOTHING, value ? 'Fixed value' : 'Nothing'],
    ...(match?.step ? [[match.from, match.label ?? match.from] as const] : []),
    ...sources,
    ...(own && !showsFeeds ? [[FALLBACK, 'Where this is empty, another…'] as const] : []),
  ];

  function choose(choice: string | number): void {
    if (choice === FALLBACK) setWantsFeeds(true);
    else if (typeof choice === 'string')
      editResultColumn(session, name, { source: choice, from: choice, value: undefined });
    else fix('');
  }
  function fix(text = ''): void {
    editResultColumn(session, name, { source: undefined, from: undefined, value: text });
  }
  return (
    <li className={match ? 'mapping-row suggested' : 'mapping-row'}>
      <TextField
        label={`Result name of ${name}`}
        isBare
        value={name}
        onChange={(text) => renameColumn(session, name, text)}
      />
      <SelectField
        label={`Source of ${name}`}
        isBare
        value={shown ?? NOTHING}
        choices={choices}
        onChange={choose}
      />
      {shown === undefined ? (
        <TextField
          label={`Fixed value of ${name}`}
          isBare
          placeholder="Or a fixed value for every row"
          value={value}
          onChange={fix}
        />
      ) : (
        <div className="row tight">
          <div className="grow">
            <span className="clipped samples">{sampleLine(matches.samples.get(shown) ?? [])}</span>
            {match && <small className="clipped">Suggested: {match.why}</small>}
          </div>
          {match && (
            <button
              aria-label={`Accept the match for ${name}`}
              onClick={() =>
                acceptSources(
                  session,
                  matches.sources.filter(
                    (other) => other === match || (match.step && other.step === match.step),
                  ),
                )
              }
            >
              Accept
            </button>
          )}
        </div>
      )}
      {source === undefined && from !== undefined && (
        <small className="why feeds">Its source, “{from}”, is gone.</small>
      )}
      {own && showsFeeds && (
        <FeedsField
          column={own}
          near={matches.feeds.get(own.settings.name)}
          onAdd={(feed) => acceptFeeds(session, layout, summary, [[own.settings.name, feed]])}
        />
      )}
    </li>
  );
}
