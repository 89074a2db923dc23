export * from './rights-document';
