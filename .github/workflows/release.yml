# Builds the packages and attaches them to a release when it is published.
name: release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  package:
    runs-on: ubuntu-latest
    # The oldest system that is supported, so that the tarball runs on the newer ones.
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        package: [deb, linux, windows]
    defaults:
      run:
        shell: bash
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates gh git
      - uses: actions/checkout@v4
      - run: scripts/package ${{ matrix.package }} >packages.txt
      - run: xargs -d '\n' gh release upload "$TAG" --clobber <packages.txt
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.event.release.tag_name }}
