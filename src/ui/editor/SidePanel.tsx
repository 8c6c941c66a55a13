import { useId } from 'react';
import { ColumnsPanel } from '../columns/ColumnsPanel';
import { type Tab, Tabs } from '../controls/Tabs';
import { OutputPanel } from '../output/OutputPanel';
import { ProblemsPanel } from '../problems/ProblemsPanel';
import { useNavigation, useSession, useSessionState, useSummary } from '../session/context';
import type { Panel } from '../session/state';
import { StepsPanel } from '../steps/StepsPanel';

const PANELS = {
  columns: ColumnsPanel,
  problems: ProblemsPanel,
  steps: StepsPanel,
  output: OutputPanel,
};

export function SidePanel() {
  const id = useId();
  const { navigation } = useSession();
  const { problems, ledger } = useSummary();
  const { rules, steps } = useSessionState('recipe');
  const panel = useNavigation('panel');
  const tabs: Tab<Panel>[] = [
    { id: 'columns', label: 'Columns' },
    {
      id: 'problems',
      label: 'Problems',
      count: problems.reduce((sum, { count }) => sum + count, 0),
      tone: ledger.rejected > 0 ? 'error' : 'warning',
    },
    { id: 'steps', label: 'Steps', count: rules.length + steps.length },
    { id: 'output', label: 'Output' },
  ];
  const Content = PANELS[panel];
  return (
    <section className="side-panel" aria-label="Settings">
      <Tabs
        label="Settings"
        tabs={tabs}
        selected={panel}
        panel={id}
        onSelect={(next) => navigation.set({ panel: next, column: undefined })}
      />
      <div
        key={panel}
        id={id}
        className="panel stack"
        role="tabpanel"
        aria-label={tabs.find((tab) => tab.id === panel)?.label}
      >
        <Content />
      </div>
    </section>
  );
}
