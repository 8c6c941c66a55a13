import { toUtf8 } from '../base/bytes';
import type { Sink } from '../base/ports';
import { Refusal } from '../base/refusal';
import { type Cell, describeProblem, type Notice } from '../base/table';
import { imbalance, type Ledger, rowsUnderWay } from '../ledger/ledger';
import { addTally, emptyTally, type Tally } from '../ledger/tally';
import type { Pipeline } from '../plan/pipeline';
import type { Span } from '../read/framer';
import { Batch, type PackedBatch } from '../steps/batch/batch';
import { formatOf } from '../write';
import { REJECTS_HEADER } from '../write/rejects';
import type { Wanted } from './block-runner';
import { batchPrinter, liveCells } from './finish';
import { type Course, type OnBlock, runSegments } from './segments';

/** Is told where a pass's rows are, so that the grid can come back to them. */
export interface Observer {
  onBlock(file: number, span: Span): void;
  /** Rows that cleaning this block again would give. */
  onBlockRows(file: number, span: Span, tally: Tally): void;
  /** Rows that depend on others, and so must be stored. */
  onMergedRows(rows: PackedBatch, tally: Tally): Promise<void>;
}

export interface Destinations {
  output?: Sink;
  rejects?: Sink;
  /** Gets the cells of the rows that are written, a batch at a time. */
  onRows?: (names: string[], rows: Cell[][]) => Promise<void>;
  totals?: boolean;
  /** Stop at the first problem. */
  strict?: boolean;
  observer?: Observer;
}

export interface Pass extends Course, Destinations {
  /** What the rules and steps have said through the tools. */
  notices: Notice[];
  /** Is told the ledger so far, as rows come out. */
  onLedger?: (ledger: Ledger) => void;
}

function spanOf({ start, end, line, endLine, records }: Span): Span {
  return { start, end, line, endLine, records };
}

function stopAtProblem({ problems }: Tally, pipeline: Pipeline): void {
  const [group] = problems.values();
  const example = group?.examples[0];
  if (!example) return;
  throw new Refusal(
    'strict',
    `Strict mode stopped at ${pipeline.placeOf(example)}: ${describeProblem({ ...group, text: example.text })}. Correct the row, or turn strict mode off.`,
  );
}

/** Takes every block through the pipeline once, and writes what is wanted in the order of the rows. */
export async function runPass(pass: Pass): Promise<Tally> {
  const { pipeline, output, tools } = pass;
  const { pack } = formatOf(pipeline.plan.output);
  const packed = output && (await pack?.(output, { columns: pipeline.columns, tools }));
  try {
    const tally = await writeRows(pass, packed ?? output);
    await packed?.close();
    return tally;
  } finally {
    await packed?.release?.();
  }
}

async function writeRows(pass: Pass, output: Sink | undefined): Promise<Tally> {
  const { pipeline, rejects, observer, onRows } = pass;
  const format = formatOf(pipeline.plan.output);
  const printer = pass.output && pipeline.printer();
  // A printer that counts its rows must see them all, so it runs here.
  const printHere = printer && !format.hasIndependentRows && batchPrinter(pipeline, printer);
  const storer = pipeline.isParallel ? undefined : observer;
  const wanted: Wanted = {
    output: Boolean(printer) && !printHere,
    rejects: Boolean(rejects),
    totals: pass.totals,
    rows: Boolean(printHere) || Boolean(storer ?? onRows),
    raw: Boolean(rejects ?? storer),
  };
  const encode = printer?.encode ?? toUtf8;
  const names = pipeline.columns.map(({ name }) => name);

  const total = emptyTally();
  const onBlock: OnBlock = ({ file, block }, { read = 0, tally }) => {
    total.ledger.read += read;
    observer?.onBlock(file, spanOf(block));
    if (tally) observer?.onBlockRows(file, spanOf(block), tally);
  };

  await output?.write(encode(printer?.head ?? ''));
  await rejects?.write(toUtf8(REJECTS_HEADER));
  for await (const result of runSegments(pass, wanted, onBlock)) {
    const { tally = emptyTally(), batch } = result;
    const bytes = printHere && batch ? printHere(Batch.unpack(batch)) : result.output;
    if (pass.strict) stopAtProblem(tally, pipeline);
    addTally(total, tally);
    pass.onLedger?.(total.ledger);
    if (batch) await storer?.onMergedRows(batch, tally);
    if (batch) await onRows?.(names, liveCells(Batch.unpack(batch)));
    if (bytes?.length) await output?.write(bytes);
    if (result.rejects?.length) await rejects?.write(result.rejects);
  }
  // What was written by a pass that miscounts is taken back, where the sink allows that.
  if (rowsUnderWay(total.ledger) !== 0) {
    await pass.output?.reset?.();
    await rejects?.reset?.();
    throw imbalance(total.ledger);
  }
  await output?.write(encode(printer?.tail() ?? ''));
  return total;
}
