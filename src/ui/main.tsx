import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { tabHoldsEdits } from './session/tab-store';
import './styles/tokens.css';
import './styles/base.css';

const root = document.getElementById('root');
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

// Cell edits are the one part of the user's work that a reload does not keep.
addEventListener('beforeunload', (event) => {
  if (tabHoldsEdits()) event.preventDefault();
});

if (import.meta.env.PROD && 'serviceWorker' in navigator) {
  // Without it the app still works, only not offline.
  addEventListener(
    'load',
    () => void navigator.serviceWorker.register('./sw.js').catch(() => undefined),
  );
}
