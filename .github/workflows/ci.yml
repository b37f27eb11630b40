name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu's chromium package is a snap, and its OpenBLAS is not the one that Sauro is tested with.
    container: node:20-bookworm
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      # The reference data is not part of this repository. The repository variable SAURO_DATA_URL may name a .tar.gz of
      # that folder. Without it, as on a fork, .ci/run skips the tests that read it, and says so.
      - name: Fetch the reference data
        if: vars.SAURO_DATA_URL != ''
        env:
          DATA_URL: ${{ vars.SAURO_DATA_URL }}
        run: |
          mkdir -p "$RUNNER_TEMP/data"
          curl -fsSL "$DATA_URL" | tar -xz -C "$RUNNER_TEMP/data"
          echo "SAURO_DATA=$RUNNER_TEMP/data" >> "$GITHUB_ENV"
      - run: |
          git config --global --add safe.directory '*'
          bash .ci/run

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - name: Check that the tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: npx -y deno@2.9.6 publish
