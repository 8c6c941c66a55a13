import { Component, type ReactNode } from 'react';
import { messageOf } from '../core/base/refusal';

/** A fault in the page must never leave it blank. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: messageOf(error) };
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    return (
      <main className="centered">
        <div className="card" role="alert">
          <h1>Rinse ran into a fault</h1>
          <p>{this.state.message}</p>
          <p className="muted">Your file is untouched, and your settings are kept.</p>
          <button className="primary" onClick={() => location.reload()}>
            Reload
          </button>
        </div>
      </main>
    );
  }
}
