import { builtExecutable } from './support/release.js';

// The tests of the command line, the hook and the language server run again here, on the executable.
export default {
  files: [
    'test/slow/*.slow.js',
    'test/{cli,hook,lsp}/*.test.js',
    'test/audit/{command,editor}.test.js',
    'test/templates/commits.test.js',
    'test/{filter,watch}.test.js',
    'test/abbreviations/{cli,prompt}.test.js',
  ],
  environmentVariables: { FLYCODE_EXECUTABLE: builtExecutable },
  timeout: '10m',
  workerThreads: false,
};
