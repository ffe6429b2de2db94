# Tests and builds the tool on each system. A version tag also drafts a release, which a person publishes.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {system: windows, runner: windows-latest}
          - {system: macos, runner: macos-latest}
          # The oldest runner, since a binary needs a C library at least as new as the one that built it.
          - {system: linux, runner: ubuntu-22.04}
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      SYSTEM: ${{ matrix.system }}
    steps:
      - name: Keep line ends as they are committed
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - run: cargo test --locked
      - run: cargo build --locked --release
      - run: .github/package "$SYSTEM" target/release packages
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: packages/*
          if-no-files-found: error

  draft:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: |
          sha256sum tariff-workbench-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes tariff-workbench-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
