import type { components } from './schema';

/** Every body and reply of the API, by its name in the OpenAPI document. */
export type Schemas = components['schemas'];
