import type { Report } from '../finding.js';

export const jsonText = (value: object) => `${JSON.stringify({ version: 1, ...value }, null, 2)}\n`;

export const jsonReport = ({ files, types, findings }: Report) => jsonText({ files, types, findings });
