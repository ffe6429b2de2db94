sheet: "2"
revision: 0
filing: "1"
derived: legend
body: |
  # Symbols

  A symbol in the right margin shows how the matter beside it differs from the revision before.

  | Symbol | Meaning |
  |:--|:--|
  | A | Matter is rolled into or out of base rates |
  | C | A rule or condition is changed |
  | D | Matter is discontinued |
  | I | A rate is increased |
  | M | Matter is moved |
  | N | Matter is new |
  | R | A rate is reduced |
  | T | The wording is changed |
