import type { Area } from '../../kit';

export const sandbox: Area = { pages: [] };
