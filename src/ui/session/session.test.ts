import { beforeEach, expect, test, vi } from 'vitest';
import { environmentOf, lines } from '../../core/testing/run';
import { Workspace } from '../../core/workspace/workspace';
import { fileSource } from '../../worker/file-source';
import { loadDrafts } from './browser-store';
import { editCells, setRemoved } from './cell-edits';
import { editResultColumn, moveColumn, renameColumn } from './column-edits';
import { editColumn } from './edits';
import { earlierHandwork } from './kept-work';
import { Session } from './session';
import { isChecked } from './state';
import { addStep, filtersOn, sortOn, withSort } from './step-edits';
import { forgetTab, tabHoldsEdits } from './tab-store';

/** Web storage, whose entries are its own properties. */
class MemoryStorage {
  setItem(key, text) {
    this[key] = text;
  }
  removeItem(key) {
    delete this[key];
  }
}

/** The way to a real workspace, on this thread. */
function localBridge() {
  let workspace;
  const engine = {
    open(files) {
      workspace = new Workspace(
        files.map(({ file }) => fileSource(file)),
        new Map(),
        environmentOf(),
      );
    },
    membersOf: async () => undefined,
    preview: (signal, recipe) => workspace.preview(recipe, { signal }),
    check: (signal, recipe) => workspace.check(recipe, { signal }),
    rows: (...request) => workspace.rows(...request),
  };
  return {
    ended: new Promise(() => undefined),
    tell: (request) => request(engine),
    ask: (request) => request(engine),
    run: ({ signal }, request) => request(engine, signal),
    stop: () => undefined,
  };
}

function newTab() {
  forgetTab();
  vi.stubGlobal('sessionStorage', new MemoryStorage());
}

beforeEach(() => {
  vi.stubGlobal('localStorage', new MemoryStorage());
  newTab();
});

const MAY = new File([lines('Nr;Ware;Preis', '1;Seil;15,00', '2;Zelt;7,25')], 'may.csv');
const JUNE = new File([lines('Nr;Ware;Preis', '3;Topf;9,90')], 'june.csv');

const settled = (session) =>
  vi.waitUntil(() => isChecked(session.state) && !session.state.checking, {
    timeout: 50_000,
    interval: 5,
  });

async function opened(...files) {
  const session = new Session(localBridge);
  await session.open(files);
  await settled(session);
  return session;
}

async function rowsOf(session) {
  await settled(session);
  return session.bridge.ask((engine) => engine.rows('cleaned', 0, 9));
}

const textOf = async (session) => (await rowsOf(session)).map(({ cells }) => cells.join());
const summaryOf = (session) => session.state.snapshot.summary;

async function type(session, row, column, text) {
  const rows = await rowsOf(session);
  editCells(session, [{ row: rows[row], column: summaryOf(session).output[column], text }]);
}

test("each edit and removal is one step of undo, and the file's own text is no edit", async () => {
  const session = await opened(MAY);
  await type(session, 0, 2, '1.250');
  setRemoved(session, [(await rowsOf(session))[1]], true);
  expect(await textOf(session)).toEqual(['1,Seil,1.250']);
  session.undo();
  expect(await textOf(session)).toEqual(['1,Seil,1.250', '2,Zelt,7.25']);
  await type(session, 0, 2, '15,00');
  expect([session.state.recipe.files, session.state.future, tabHoldsEdits()]).toEqual([
    [],
    [],
    false,
  ]);
});

test('undo and redo point at the line that they change', async () => {
  const session = await opened(MAY);
  await type(session, 0, 1, 'Tau');
  await type(session, 1, 1, 'Plane');
  addStep(session, { kind: 'head', rows: 5 });
  const lineAfter = (action) => {
    session[action]();
    return session.navigation.state.target?.line;
  };
  expect(['undo', 'undo', 'undo', 'redo', 'redo'].map(lineAfter)).toEqual([undefined, 3, 2, 2, 3]);
  expect(await textOf(session)).toEqual(['1,Tau,15.00', '2,Plane,7.25']);
});

test('edits follow their file within the tab, and reach no storage', async () => {
  await type(await opened(MAY), 0, 1, 'secret');
  const merged = await opened(JUNE, MAY);
  expect(await textOf(merged)).toEqual(['3,Topf,9.90', '1,secret,15.00', '2,Zelt,7.25']);
  await type(merged, 2, 1, 'Plane');
  expect(await textOf(await opened(MAY))).toEqual(['1,secret,15.00', '2,Plane,7.25']);
  expect(JSON.stringify([localStorage, sessionStorage])).not.toMatch(/secret|Plane/);
});

test('another tab gets the settings, and is told that it lacks the edits', async () => {
  const first = await opened(MAY);
  editColumn(first, 'Nr', { drop: true });
  await type(first, 0, 0, 'Tau');
  await settled(first);
  newTab();
  const second = await opened(MAY);
  expect(await textOf(second)).toEqual(['Seil,15.00', 'Zelt,7.25']);
  expect(second.state.message).toMatchObject({
    tone: 'warning',
    text: expect.stringContaining('1 edited cell'),
  });
});

test("the first release's draft opens, and goes once it is undone", async () => {
  const { fingerprints } = (await opened(MAY)).state.snapshot;
  const recipe = '{"version": 1, "columns": [{"name": "Ware", "case": "upper"}]}';
  localStorage.setItem(
    'rinse.draft',
    JSON.stringify({ fileName: 'may.csv', fingerprints, recipe }),
  );
  const session = await opened(MAY);
  expect((await textOf(session))[0]).toBe('SEIL,1,15.00');
  session.undo();
  expect(loadDrafts()).toEqual([]);
});

test('a second table waits for an answer, and a recipe keeps the edits', async () => {
  const session = await opened(MAY);
  await type(session, 0, 1, 'Tau');
  await session.receive([new File(['{"version": 1, "keepText": true}'], 'recipe.json')]);
  await session.receive([JUNE]);
  expect(session.navigation.state).toMatchObject({
    dialog: 'incoming',
    subject: { files: [JUNE] },
  });
  expect(await textOf(session)).toEqual(['1,Tau,15,00', '2,Zelt,7,25']);
});

test('edits of another version of a file are offered, and not applied', async () => {
  await type(await opened(MAY), 0, 1, 'Tau');
  const session = await opened(new File([await MAY.text(), '4;Neu;1,00\n'], 'may.csv'));
  expect((await textOf(session))[0]).toBe('1,Seil,15.00');
  const { recipe, snapshot } = session.state;
  expect(earlierHandwork(recipe, snapshot)).toMatchObject([
    { fingerprint: snapshot.fingerprints[0], edits: [{ value: 'Tau' }] },
  ]);
});

test('a large sorted file keeps all its rows in the grid while an edit is checked', async () => {
  const ids = Array.from({ length: 40_000 }, (_, id) => `${id},item ${id}`);
  const session = await opened(new File([lines('id,name', ids.join('\n'))], 'large.csv'));
  addStep(session, withSort([], 'id', true)[0]);
  await settled(session);
  const counts = new Set();
  session.subscribe(() => counts.add(session.state.counts.cleaned));
  await type(session, 0, 1, 'last');
  expect([(await textOf(session))[0], [...counts]]).toEqual(['39999,last', [40_000]]);
});

test('columns are removed, moved and renamed without breaking the step that uses them', async () => {
  const session = await opened(MAY);
  addStep(session, { kind: 'compute', name: 'Double', expression: 'Preis * 2' });
  for (const change of [
    () => editResultColumn(session, 'Preis', { drop: true }),
    () => moveColumn(session, 'Double', 'Nr'),
    () => renameColumn(session, 'Double', 'Two'),
    () => renameColumn(session, 'Ware', 'Nr'),
  ]) {
    await settled(session);
    change();
  }
  expect(session.state.message.text).toContain('already');
  expect((await textOf(session))[0]).toBe('30.00,1,Seil');
  expect(summaryOf(session).output.map(({ name }) => name)).toEqual(['Two', 'Nr', 'Ware']);
  editResultColumn(session, 'Preis', { drop: false });
  expect((await textOf(session))[0]).toBe('30.00,1,Seil,15.00');
});

test('a sort replaces the one before, unless a step between them depends on the order', () => {
  const filter = { kind: 'filter', expression: 'not isEmpty([a b]) and [a b] != "c"' };
  const first = withSort([], 'a', false);
  expect(withSort([...first, filter], 'b', true)).toEqual([filter, ...withSort([], 'b', true)]);
  const limited = withSort([...first, { kind: 'head', rows: 5 }], 'b', true);
  expect([limited.length, sortOn(limited, 'a'), sortOn(limited, 'b')]).toEqual([
    3,
    undefined,
    { index: 2, descending: true },
  ]);
  expect([filtersOn([filter], 'a b'), filtersOn([filter], 'c')]).toEqual([[0], []]);
});
