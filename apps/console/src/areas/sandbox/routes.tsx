import type { Area } from '../../kit';
import RolePicker from './roles';

export const sandbox: Area = { pages: [], slots: { signIn: RolePicker } };
