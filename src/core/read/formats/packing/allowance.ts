import { LIMITS, MiB } from '../../../base/limits';
import { formatCount } from '../../../base/phrases';
import { Refusal } from '../../../base/refusal';

/** `allowance` is the limit on unpacking, or the share of it that a file inside an archive has. */
export function assertWithin(bytes: number, allowance: number, subject: string): void {
  if (bytes <= allowance) return;
  const limit = `limit of ${LIMITS.unpackedBytes / 1024 / MiB} GiB`;
  const share = `its share, ${formatCount(Math.floor(allowance / MiB))} MiB, of an archive's ${limit}`;
  throw new Refusal(
    'limit',
    allowance < LIMITS.unpackedBytes
      ? `${subject} unpacks to more than ${share}. Take it out of the archive, and open it by itself.`
      : `${subject} unpacks to more than the ${limit}. Open its tables as CSV files, which have no limit.`,
  );
}
