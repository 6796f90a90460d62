# Not yet run: it is written from the documentation of vcpkg and of the hosted runners.
name: build
on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: scripts/test

  # The tests need EGL and Xvfb. These runners have no OpenGL 4.1, so they draw on the CPU.
  vcpkg:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-14, windows-2022]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: ilammy/msvc-dev-cmd@v1
      - run: pip install glad2 ninja
      - run: |
          export VCPKG_ROOT=$VCPKG_INSTALLATION_ROOT
          cmake --preset vcpkg
          cmake --build --preset vcpkg
      - run: build/shadelab render demo:showcase --engine scanline -o showcase.png
