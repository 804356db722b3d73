// A file's text on the two branches that git is joining, and in their common ancestor.
import type { MergeVersions, ProjectFiles, SourceFile } from '../../model/source-file.js';

/** With the line ends of the file: under `core.autocrlf`, git stores LF and checks out CRLF. */
export function branchTextsOf({ path, text }: SourceFile, projectFiles: ProjectFiles): MergeVersions | undefined {
  const stored = projectFiles.mergeVersionsOf?.(path);
  const hasOnlyCRLF = text.includes('\r\n') && !/(?<!\r)\n/.test(text);
  if (!stored || !hasOnlyCRLF) return stored;
  const withCRLF = (version: string) => version.replace(/\r?\n/g, '\r\n');
  return { ours: withCRLF(stored.ours), theirs: withCRLF(stored.theirs), base: stored.base && withCRLF(stored.base) };
}
