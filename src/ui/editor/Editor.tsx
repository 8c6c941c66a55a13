import '../../core/base/no-eval';
import { useEffect, useState } from 'react';
import { templateOf } from '../../core/recipe/template';
import { takeTemplate } from '../columns/templates';
import { Toast } from '../controls/Toast';
import { FindingsStrip } from '../findings/FindingsStrip';
import { TableView } from '../grid/TableView';
import { NoticeArea } from '../notices/NoticeArea';
import { SessionContext, SummaryContext } from '../session/context';
import { Session } from '../session/session';
import { useStore } from '../session/store';
import type { Intake } from '../start/use-intake';
import { Dialogs } from './Dialogs';
import { LedgerBar } from './LedgerBar';
import { Placeholder } from './Placeholder';
import { SidePanel } from './SidePanel';
import { TopBar } from './TopBar';
import { useShortcuts } from './use-shortcuts';
import '@fontsource-variable/inter/wght.css';
import '../styles/controls.css';
import '../styles/editor.css';
import '../styles/grid.css';
import '../styles/layers.css';
import '../styles/mapping.css';
import '../styles/panels.css';

interface Props {
  intake: Intake;
  /** Why the last drop gave nothing to open. */
  refusal: string | undefined;
  onClose: () => void;
}

function useLifetime(session: Session): void {
  useEffect(() => {
    function onLeave(event: Event): void {
      if (session.state.downloading) event.preventDefault();
    }
    addEventListener('beforeunload', onLeave);
    return () => {
      removeEventListener('beforeunload', onLeave);
      session.close();
    };
  }, [session]);
}

export function Editor({ intake, refusal, onClose }: Props) {
  const [session] = useState(() => new Session());
  const summary = useStore(session, ({ snapshot }) => snapshot?.summary);
  useLifetime(session);
  useShortcuts(session);
  useEffect(() => void session.receive(intake.files), [session, intake]);
  const isOpen = summary !== undefined;
  useEffect(() => {
    if (isOpen && intake.template) takeTemplate(session, templateOf(intake.template));
  }, [session, intake, isOpen]);
  useEffect(() => {
    if (refusal) session.say('error', refusal);
  }, [session, refusal]);

  return (
    <SessionContext value={session}>
      <div className="editor">
        <TopBar onClose={onClose} />
        {summary?.columns.length ? (
          <SummaryContext value={summary}>
            <main className="workbench">
              <div className="sheet">
                <FindingsStrip />
                <NoticeArea />
                <TableView />
              </div>
              <SidePanel />
            </main>
            <Dialogs />
          </SummaryContext>
        ) : (
          <Placeholder />
        )}
        <LedgerBar />
        <Toast />
      </div>
    </SessionContext>
  );
}
