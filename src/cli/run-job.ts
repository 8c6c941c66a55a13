import { InputFile } from '../core/read/input-file';
import { Job, type JobInput } from '../core/execute/job';
import { openSource } from './source';
import { clearProgress, showProgress } from './terminal';

/** Opens the files as one job, and frees what was made from them when the work is over. */
export async function withJob<T>(
  paths: readonly string[],
  settings: Omit<JobInput, 'files'>,
  work: (job: Job, files: InputFile[]) => Promise<T>,
): Promise<T> {
  const { scratch } = settings.environment;
  const files: InputFile[] = [];
  try {
    for (const path of paths) files.push(new InputFile(await openSource(path, scratch), scratch));
    return await work(await Job.open({ ...settings, files }, { onProgress: showProgress }), files);
  } finally {
    clearProgress();
    await Promise.all(files.map((file) => file.close()));
  }
}
