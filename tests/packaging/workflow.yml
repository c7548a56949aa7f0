# A user's workflow. actionlint holds it against the inputs and outputs of action.yml.
on: pull_request
jobs:
  contracts:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - id: clausewise
        uses: ./
        with:
          command: check
          files: contracts
          arguments: --format=sarif
      - run: test "$STATUS" = 0
        env:
          STATUS: ${{ steps.clausewise.outputs.status }}
