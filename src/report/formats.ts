import type { Finding, Report } from '../finding.js';
import { annotationOf } from './annotation.js';
import { github } from './github.js';
import { jsonReport } from './json.js';
import { sarif } from './sarif.js';
import { textReport } from './text.js';
import { xcode } from './xcode.js';

/** In SARIF, each verdict is a rule. */
const VERDICTS: readonly { name: Finding['verdict']; summary: string }[] = [
  { name: 'missing', summary: 'A managed type has no generated code yet' },
  { name: 'stale', summary: 'Generated code no longer matches its type' },
  { name: 'edited', summary: 'Generated code was edited by hand' },
  { name: 'conflict', summary: 'Generated code has merge conflict markers' },
  { name: 'error', summary: 'A file or a type could not be read' },
];

export const FORMATTERS = {
  text: textReport,
  json: jsonReport,
  github: ({ findings }: Report) => github(findings.map(annotationOf)),
  xcode: ({ findings }: Report) => xcode(findings.map(annotationOf)),
  sarif: ({ findings }: Report) => sarif(findings.map(annotationOf), VERDICTS),
};

export type Format = keyof typeof FORMATTERS;
