import { github } from './github.js';
import { jsonReport } from './json.js';
import type { Report } from './report.js';
import { sarif } from './sarif.js';
import { textReport } from './text.js';
import { xcode } from './xcode.js';

export const FORMATTERS = { text: textReport, json: jsonReport, github, xcode, sarif } satisfies Record<
  string,
  (report: Report) => string
>;

export type Format = keyof typeof FORMATTERS;
