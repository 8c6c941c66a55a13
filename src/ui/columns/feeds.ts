import { excerpt, quoted } from '../../core/base/phrases';
import type { ColumnSummary, Summary } from '../../core/explain/summary';

type Fed = Pick<ColumnSummary, 'sources'>;

/** The names of the files' columns that feed it. */
export function feedsOf({ sources }: Fed, { files }: Summary): string[] {
  const names = sources.flatMap((places, file) =>
    places.flatMap((place) => files[file]?.names[place] ?? []),
  );
  return [...new Set(names)];
}

/** A few of its cells, as the files have them. */
export function fileExamples({ sources }: Fed, { files }: Summary): string[] {
  const examples = sources.flatMap((places, file) =>
    places.flatMap((place) => files[file]?.examples[place] ?? []),
  );
  return [...new Set(examples)];
}

const SHOWN_SAMPLES = 4;

export function sampleLine(values: readonly string[]): string {
  return (
    values
      .slice(0, SHOWN_SAMPLES)
      .map((value) => excerpt(value, 40).replace(/[\r\n]+/g, '↵'))
      .join('  ·  ') || 'No values'
  );
}

export function examplesOf(column: ColumnSummary, summary: Summary): string {
  if (column.sources.some((places) => places.length > 0))
    return sampleLine(fileExamples(column, summary));
  const fallback = column.settings.default;
  return fallback ? `Always ${quoted(fallback)}, its default` : 'Not in the file';
}
