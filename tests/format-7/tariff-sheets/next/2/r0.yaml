sheet: "2"
revision: 0
filing: "17"
body: |
  The shop charge is $43.40 a month.
