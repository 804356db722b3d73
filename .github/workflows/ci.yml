name: CI

on:
  pull_request:
  push:
    branches: [main]
    tags: ['v*']

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, node: 20 }
          - { os: macos-latest, node: 22 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
          cache-dependency-path: '**/package-lock.json'
      # Both images come with Swift, and Ubuntu's with Chrome and conda.
      # With CI set, a test fails rather than skips when its tool is missing.
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y neovim pre-commit shellcheck tmux
      - if: runner.os == 'macOS'
        run: brew install actionlint neovim pre-commit shellcheck swift-format tmux
      - run: npm ci
      - run: npm run test:setup
      - run: npm run lint && npm run typecheck
      - run: npm test
      - run: npm run test:slow
      - if: runner.os == 'macOS'
        run: codesign --verify --strict --verbose release/flycode-darwin-arm64 release/flycode-darwin-x64

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: The tag is the version in package.json
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npm run release -- --url "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME"
      - run: npm pack --pack-destination release && cd release && shasum -a 256 flycode-*.tgz >> SHA256SUMS
      - name: Attach the files
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          rm -r release/FlycodePlugins
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" release/* --clobber
