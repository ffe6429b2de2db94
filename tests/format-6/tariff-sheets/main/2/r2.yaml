sheet: "2"
revision: 2
filing: IMPORT-2015-06-03
body: |
  A returned check costs $20.00.
