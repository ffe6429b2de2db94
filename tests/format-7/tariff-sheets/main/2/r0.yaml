sheet: "2"
revision: 0
filing: "11"
body: |
  The shop charge is $31.00 a month.
