import { useState } from 'react';
import { plural } from '../../core/base/phrases';
import { pickFiles } from '../controls/files';
import { Icon } from '../controls/Icon';
import { forgetDraft, loadDrafts } from '../session/browser-store';
import { forgetTab, tabHoldsEdits } from '../session/tab-store';
import { SAMPLES } from './samples';
import type { Intake } from './use-intake';
import '../styles/start.css';

interface Props {
  /** The user is about to choose a file. */
  onIntent: () => void;
  onIntake: (intake: Intake) => void;
  refusal: string | undefined;
  isOpening: boolean;
}

export function Start({ onIntent, onIntake, refusal, isOpening }: Props) {
  const [[draft, ...older], setDrafts] = useState(loadDrafts);
  return (
    <main className="start">
      <header>
        <h1>
          <img src="./icon.svg" alt="" width={36} height={36} /> Rinse
        </h1>
        <p>
          Any encoding, delimiter or culture in. Clean UTF-8 CSV out, with every row accounted for.
        </p>
      </header>
      <button
        className="drop-zone"
        onClick={() => {
          onIntent();
          pickFiles((files) => onIntake({ files }), true);
        }}
        autoFocus
      >
        <Icon name="file" size={36} />
        <strong>{isOpening ? 'Opening…' : 'Drop a CSV file here'}</strong>
        <span>
          or <u>choose a file</u>, or paste cells from a spreadsheet
        </span>
        <small>Any size. Also Excel, JSON, zip, gzip, several files or a folder.</small>
      </button>
      {refusal && (
        <p className="banner error" role="alert">
          {refusal}
        </p>
      )}
      {draft && (
        <p className="banner">
          <span>
            Your settings {tabHoldsEdits() && 'and edits '}for <bdi>{draft.fileName}</bdi>{' '}
            {older.length > 0 && `and ${plural(older.length, 'other file')} `}are kept. Open{' '}
            {older.length > 0 ? 'one' : 'it'} again to go on.
          </span>
          <button
            onClick={() => {
              forgetDraft();
              forgetTab();
              setDrafts([]);
            }}
          >
            Forget them
          </button>
        </p>
      )}
      <p className="privacy">
        <Icon name="lock" /> Your files stay on this device. Nothing is uploaded.
      </p>
      <section aria-labelledby="samples">
        <h2 id="samples">Or try a sample</h2>
        <div className="samples">
          {SAMPLES.map((sample) => (
            <button key={sample.title} onClick={() => onIntake(sample.make())}>
              <strong>{sample.title}</strong>
              <span>{sample.about}</span>
            </button>
          ))}
        </div>
      </section>
    </main>
  );
}
