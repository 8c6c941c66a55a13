import { Refusal } from '../../core/base/refusal';
import type { Row } from '../../core/base/table';
import type { Shown } from '../../core/workspace/workspace';
import type { Session } from './session';

/** One answer of this size is unpacked by the page in a few milliseconds. */
const ROWS_AT_ONCE = 1000;

/** Some rows of a view, however many, without holding the page. */
export async function* rowsOf(
  session: Session,
  view: Shown,
  start: number,
  end: number,
): AsyncGenerator<Row> {
  const { recipe } = session.state;
  for (let from = start; from < end; from += ROWS_AT_ONCE) {
    if (session.state.recipe !== recipe)
      throw new Refusal('input', 'The table changed before all the rows were read. Try it again.');
    const to = Math.min(end, from + ROWS_AT_ONCE);
    yield* await session.bridge.ask((engine) => engine.rows(view, from, to));
  }
}
