export { Offloaded, Overrun } from './offloaded';
export type { Progress } from './messages';
