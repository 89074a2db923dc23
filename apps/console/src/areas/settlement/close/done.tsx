import { IconCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';

/** A finished step is quiet, so that the eye goes to those that are not. */
export function Done({ as, children }: { as: string; children?: ReactNode }) {
  return (
    <>
      <span className="step-done">
        <IconCheck size={14} stroke={2.5} aria-hidden />
        {as}
      </span>
      {children && <div className="about">{children}</div>}
    </>
  );
}
