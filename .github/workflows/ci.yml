name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: 1.26.x
          cache-dependency-path: |
            go.sum
            bench/go.sum
      # .ci/run pins the linters' versions, and installs them here.
      - uses: actions/cache@v4
        with:
          path: ~/.cache/baggen-ci
          key: linters-${{ runner.os }}-${{ hashFiles('.ci/run', 'go.mod') }}
      - run: .ci/run
