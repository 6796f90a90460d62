# Not yet run: it is written from the documentation of the hosted runners. Its scripts have been run on Debian 12.
name: release
on:
  push:
    tags: ["v*"]

jobs:
  package:
    strategy:
      matrix:
        kind: [deb, tarball, windows]
    runs-on: ubuntu-24.04
    # The Windows libraries are built from Debian's source packages, and an older C library suits more systems.
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: mkdir downloads && cp "$(scripts/package ${{ matrix.kind }})" downloads
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.kind }}
          path: downloads

  publish:
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: downloads
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" downloads/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
