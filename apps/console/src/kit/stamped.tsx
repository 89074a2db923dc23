import type { ReactNode } from 'react';
import type { Schema } from '../api';
import { Time } from './values';

/** Who did something and when, under what they said. */
export function Stamped({ stamp, children }: { stamp: Schema<'Stamp'>; children?: ReactNode }) {
  return (
    <>
      {children}
      <div className={children ? 'about' : undefined}>
        {stamp.by && `${stamp.by}, `}
        <Time at={stamp.at} />
      </div>
    </>
  );
}
