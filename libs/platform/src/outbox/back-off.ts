/** Close together at first, as a Bidding Window is short. About a day in all. */
const WAITS_SECONDS = [2, 5, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 14_400, 28_800, 28_800];

/** How long to wait after so many failures in a row. Nothing, once it is time to give up. */
export function secondsToWait(failures: number): number | undefined {
  return WAITS_SECONDS[failures - 1];
}
