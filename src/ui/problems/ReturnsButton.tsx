import { Icon } from '../controls/Icon';
import { useSession } from '../session/context';

export function ReturnsButton() {
  const session = useSession();
  return (
    <button
      title="The rejected rows in the file's own columns, each with its reason"
      onClick={() => void session.download('returns')}
    >
      <Icon name="download" /> Rows to send back
    </button>
  );
}
