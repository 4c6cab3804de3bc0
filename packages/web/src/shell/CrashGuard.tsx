import { Component, type ReactNode } from 'react';
import { DeadEnd } from './DeadEnd.tsx';

/** The usual cause is an upgrade, after which an open page asks for files that no longer exist. */
export class CrashGuard extends Component<{ children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override render(): ReactNode {
    return this.state.crashed ? <DeadEnd reason="crashed" /> : this.props.children;
  }
}
