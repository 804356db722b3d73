import { hash } from 'node:crypto';

export const fingerprint = (text: string) => hash('sha256', text).slice(0, 12);
