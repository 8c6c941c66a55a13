import { Refusal } from '../base/refusal';
import type { Notice } from '../base/table';
import { describeRefusal } from '../plan/pipeline';
import type { Reasoning } from '../plan/reasoning';

/** What keeps a job from writing: a header that does not match, a wrong setting, or strict mode. */

function withFile({ file, message }: Notice, { files }: Reasoning): string {
  return file && (files.length > 1 || files[0]?.header.file !== file)
    ? `${file}: ${message}`
    : message;
}

export function assertHeadersMatch(reasoning: Reasoning): void {
  const errors = reasoning.headerNotices.filter(({ level }) => level === 'error');
  if (errors.length > 0)
    throw new Refusal('header', errors.map((error) => withFile(error, reasoning)).join(' '));
}

export function assertSettingsFit({ pipeline, plan }: Reasoning): void {
  const [refusal] = pipeline.refusals;
  if (refusal) throw new Refusal(refusal.code, describeRefusal(refusal, plan));
}

export function stopAtWarning(notices: readonly Notice[], reasoning: Reasoning): void {
  const warning = notices.find(({ level }) => level === 'warning');
  if (warning)
    throw new Refusal(
      'strict',
      `Strict mode stopped at a warning. ${withFile(warning, reasoning)}`,
    );
}
