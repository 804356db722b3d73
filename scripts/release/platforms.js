/** `name` is Node's word for the platform, `bun` the package with its Bun, and `triples` are SwiftPM's words. */
export const PLATFORMS = [
  { name: 'darwin-arm64', bun: '@oven/bun-darwin-aarch64', triples: ['arm64-apple-macosx'] },
  { name: 'darwin-x64', bun: '@oven/bun-darwin-x64', triples: ['x86_64-apple-macosx'] },
  {
    name: 'linux-arm64',
    bun: '@oven/bun-linux-aarch64',
    triples: ['aarch64-unknown-linux-gnu', 'aarch64-pc-linux-gnu'],
  },
  // Debian's toolchain says `pc`, and swift.org's says `unknown`.
  { name: 'linux-x64', bun: '@oven/bun-linux-x64', triples: ['x86_64-unknown-linux-gnu', 'x86_64-pc-linux-gnu'] },
];

export const executableName = (platform) => `flycode-${platform.name}`;

export function thisMachine() {
  const name = `${process.platform}-${process.arch}`;
  const platform = PLATFORMS.find((each) => each.name === name);
  if (!platform) throw new Error(`A release is built on macOS or Linux, on arm64 or x64. This is ${name}.`);
  return platform;
}
