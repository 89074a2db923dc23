import type { Area } from '../../kit';

export const capacity: Area = { pages: [] };
