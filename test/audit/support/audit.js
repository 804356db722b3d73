import { auditChange } from '#src/audit/audit-change';
import { auditFile } from '#src/audit/audit-files';
import { reported } from '#src/audit/finding';
import { keysIn, sourceFile } from '#src/model/source-file';

export function projectOf(source) {
  const texts = typeof source === 'string' ? { 'A.swift': source } : source;
  const files = Object.entries(texts).map(([path, text]) => sourceFile(path, text));
  return {
    files,
    paths: Object.keys(texts),
    pathsWith: (key) => files.filter((file) => keysIn(file).has(key)).map(({ path }) => path),
    file: (path) => files.find((file) => file.path === path),
  };
}

/** Of one text, or of several by their paths. */
export function findingsIn(source) {
  const project = projectOf(source);
  const audited = new Set();
  return reported(project.files.flatMap((file) => auditFile(file, project, audited)));
}

export function findingsOfChange(before, after) {
  const [base, now] = [before, after].map((each) => (each.files ? each : projectOf(each)));
  const paths = [...new Set([...base.paths, ...now.paths])].filter(
    (path) => base.file(path)?.text !== now.file(path)?.text,
  );
  return reported(auditChange({ base, now, paths, storedPaths: base.paths }));
}

const brief = (findings) => findings.map(({ rule, type, property }) => `${rule} ${type}.${property}`);

export const audit = (source) => brief(findingsIn(source));
export const auditOfChange = (before, after) => brief(findingsOfChange(before, after));
