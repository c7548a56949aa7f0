# Builds a wheel and an archive for each system, tries both, and attaches them to a draft release.
# Nothing goes to PyPI or crates.io from here.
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
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: python packaging/notices.py
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --release --out built
      - name: Pack the wheel's program with z3
        run: |
          mkdir dist
          cp built/*.whl dist
          python -m zipfile --extract dist/*.whl wheel
          python packaging/archive.py wheel/*.data/scripts/clausewise* "$TARGET" "dist/clausewise-$TARGET.zip"
      - name: Check the example agreement with the archive, and then with the wheel
        run: |
          finds_the_slips() {
            status=0
            "$1" check blocks/examples/agreement.docx || status=$?
            [ "$status" = 1 ]
          }
          python -m zipfile --extract dist/*.zip unpacked
          chmod +x unpacked/clausewise/{clausewise,z3}*
          finds_the_slips unpacked/clausewise/clausewise
          python -m pip install dist/*.whl
          finds_the_slips clausewise
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
