import { Component, type ReactNode, Suspense } from "react";

/** Waits for a part that is loaded on demand. If it fails, the rest of the page goes on. */
export class OnDemand extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return <Suspense>{this.props.children}</Suspense>;
    return (
      <p className="empty" role="alert">
        This part could not be shown. Check the connection, and reload the page.
      </p>
    );
  }
}
