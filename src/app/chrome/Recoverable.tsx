import { Component, type ReactNode } from "react";

/** Keeps a part that fails to load or draw from taking the rest of the page with it. */
export class Recoverable extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <p className="empty" role="alert">
        This part could not be shown. Check the connection, and reload the page.
      </p>
    );
  }
}
