import type { Area } from '../../kit';

export const signIn: Area = { pages: [] };
