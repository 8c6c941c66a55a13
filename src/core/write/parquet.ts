import type { OutputFormat } from './format';

export const parquet: OutputFormat = {
  label: 'Parquet',
  extension: 'parquet',
  mimeType: 'application/vnd.apache.parquet',
  options: [],
  hasIndependentRows: true,
  printer: () => ({ head: '', row: ({ cells }) => `${JSON.stringify(cells)}\n`, tail: () => '' }),
  pack: async (sink, context) => (await import('./parquet-file')).parquetFile(sink, context),
};
