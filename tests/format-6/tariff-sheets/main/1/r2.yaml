sheet: "1"
revision: 2
filing: IMPORT-2015-06-03
body: |
  A meter costs $4.00 a month.
