name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24, 26]
    # .ci/run needs Debian and root.
    container:
      image: node:${{ matrix.node }}-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
        with:
          # The package is installed from a git URL, which needs a whole clone.
          fetch-depth: 0
          persist-credentials: false
      - name: Install Qdrant
        run: |
          curl --fail --silent --show-error --location \
            https://github.com/qdrant/qdrant/releases/download/v1.18.3/qdrant-x86_64-unknown-linux-musl.tar.gz |
            tar --extract --gzip --directory /usr/local/bin qdrant
      # The real regulations are not in the repository, so the run warns that their scores were not checked.
      - name: Run the checks
        run: |
          git config --global --add safe.directory '*'
          TEST_QDRANT_COMMAND="bash $PWD/.ci/start-qdrant" bash .ci/run
