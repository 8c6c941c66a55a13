export const KiB = 1024;
export const MiB = 1024 * KiB;

/** The product's stated limits; docs/reading.md lists them for users. */
export const LIMITS = {
  recordBytes: 16 * MiB,
  columns: 16_384,
  expressionDepth: 64,
  expressionLength: 10_000,
  /** A recipe, a schema or a mapping table. */
  settingsBytes: 16 * MiB,
  /** What a zip archive or a workbook unpacks to. It goes to scratch, and not to memory. */
  unpackedBytes: 4096 * MiB,
  archiveTables: 1000,
  /** A sheet or a JSON file may make this many cells, or `cellsPerValue` for each that it fills. */
  sparseCells: 20_000_000,
  cellsPerValue: 200,
  /** Without the zip64 extension. */
  zipBytes: 4095 * MiB,
  lookupRows: 1_000_000,
  lookupCharacters: 64_000_000,
} as const;
