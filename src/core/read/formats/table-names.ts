/** Which files of a folder or an archive are tables. Their names alone tell, so none is opened. */

const TABLE = /\.(?:csv|tsv|txt|tab|psv|dat|gz|xlsx|xlsm|json|jsonl|ndjson)$/i;
/** What is customarily shipped beside data, to describe it. */
const DESCRIPTION =
  /^(?:read[ _-]?me|licen[cs]e|copying|changelog)(?![a-z]).*txt$|(?:^|[._-])(?:datapackage|metadata|schema|recipe)\.json$/i;

/** Hidden files, the lock files of Office and the resource forks of macOS. */
export function isSystemFile(path: string): boolean {
  return /(?:^|\/)(?:\.(?!\.\/)|~|__MACOSX\/)/.test(path);
}

export function isTableName(path: string): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return !isSystemFile(path) && TABLE.test(name) && !DESCRIPTION.test(name);
}
