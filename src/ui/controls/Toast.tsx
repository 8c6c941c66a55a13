import { useEffect } from 'react';
import { Icon, IconButton } from './Icon';
import { useNavigation, useSession, useSessionState } from '../session/context';

const SUCCESS_MS = 8000;

/** The outcome of the last action. Good news leaves by itself; the rest stays until it is read. */
export function MessageBanner({ className = '' }: { className?: string }) {
  const session = useSession();
  const message = useSessionState('message');
  useEffect(() => {
    if (message?.tone !== 'success') return;
    const timer = setTimeout(() => session.set({ message: undefined }), SUCCESS_MS);
    return () => clearTimeout(timer);
  }, [message, session]);
  return (
    message && (
      <div className={`banner ${message.tone} ${className}`} role="alert">
        <Icon name={message.tone === 'success' ? 'check' : 'alert'} />
        <span>{message.text}</span>
        <IconButton
          icon="close"
          label="Dismiss"
          onClick={() => session.set({ message: undefined })}
        />
      </div>
    )
  );
}

/** The mapping dialog covers the page, and shows the message itself. */
export function Toast() {
  return useNavigation('dialog') === 'mapping' ? null : <MessageBanner className="toast" />;
}
