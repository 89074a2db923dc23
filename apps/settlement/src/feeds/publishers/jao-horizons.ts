export interface Horizon {
  /** How long before a day the product that covers it can have started. */
  reachDays: number;
  /** Only bids for single hours can be read. */
  isHourly: boolean;
}

export const HORIZONS: Readonly<Record<string, Horizon>> = {
  Intraday: { reachDays: 0, isHourly: true },
  Daily: { reachDays: 0, isHourly: true },
  Weekend: { reachDays: 3, isHourly: false },
  Weekly: { reachDays: 6, isHourly: false },
  Monthly: { reachDays: 30, isHourly: false },
  Quarterly: { reachDays: 91, isHourly: false },
  Seasonal: { reachDays: 183, isHourly: false },
  Yearly: { reachDays: 365, isHourly: false },
};
