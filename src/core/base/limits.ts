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
  /** An input that must be held in memory, unpacked. */
  unpackedBytes: 512 * MiB,
  /** Without the zip64 extension. */
  zipBytes: 4095 * MiB,
  lookupRows: 1_000_000,
  lookupCharacters: 64_000_000,
} as const;
