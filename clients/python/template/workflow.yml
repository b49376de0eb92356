name: Gate

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install the optimiser's packages
        run: if [ -f requirements.txt ]; then pip install -r requirements.txt; fi

      # The tool is one executable for linux-x64. Commit it as .github/paretogate or, to keep it out of git, attach it once to a
      # release of this repository: gh release create paretogate path/to/paretogate
      - name: Install ParetoGate
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if [ ! -f .github/paretogate ] && ! gh release download paretogate --pattern paretogate --dir .github; then
            echo "::error::Commit ParetoGate's linux-x64 executable as .github/paretogate, or attach it to a release called paretogate."
            exit 1
          fi
          chmod +x .github/paretogate
      - name: Fail if the optimiser is worse than its baselines
        run: .github/paretogate gate gate.json

      # A pull request is checked out as a merge, whose first parent is the base branch.
      - name: Fail if the baselines were made worse with no reason
        if: github.event_name == 'pull_request'
        run: .github/paretogate compare --against HEAD^1
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: gate
          path: results/gate
          if-no-files-found: ignore
