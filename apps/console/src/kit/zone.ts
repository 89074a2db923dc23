import { useLocalStorage } from '@mantine/hooks';
import { createContext, use } from 'react';
import type { Zone } from './times';

/** The reader's choice in the header. A page may provide its own, as capacity does for CET. */
export const ZoneContext = createContext<Zone>('UK');

export function useZone(): Zone {
  return use(ZoneContext);
}

export function useChosenZone(): [Zone, (zone: Zone) => void] {
  const [zone, setZone] = useLocalStorage<Zone>({
    key: 'tieline-zone',
    defaultValue: 'UK',
    getInitialValueInEffect: false,
  });
  return [zone === 'CET' ? 'CET' : 'UK', setZone];
}
