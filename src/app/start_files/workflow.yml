# Checks every pull request, and proves that nothing filed has been touched.
# Set the repository variable TARIFF_GIT_URL to where you keep Tariff Workbench.
name: Tariff
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    env:
      SOURCE: ${{ vars.TARIFF_GIT_URL }}
      BASE: origin/${{ github.base_ref }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: cargo install --locked --no-default-features --git "$SOURCE" tariff-workbench
      - working-directory: WORKSPACE
        run: tariff diff --git "$BASE" --format markdown >> "$GITHUB_STEP_SUMMARY"
      - working-directory: WORKSPACE
        run: tariff check --base "$BASE" --format github
