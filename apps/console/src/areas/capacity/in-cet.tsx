import { useEffect, type ReactNode } from 'react';
import { wordTimesIn } from '../../api';
import { ZoneContext } from '../../kit';
import '../../kit/drafts/drafts.css';
import './capacity.css';

/** Capacity runs on the Continent's clocks, whichever zone the reader has chosen. */
export function InCet({ children }: { children: ReactNode }) {
  useEffect(() => wordTimesIn('CET'), []);
  return <ZoneContext value="CET">{children}</ZoneContext>;
}
