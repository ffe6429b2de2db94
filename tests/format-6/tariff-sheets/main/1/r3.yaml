sheet: "1"
revision: 3
filing: "8"
based_on: 2
marked: {I: 1}
body: |
  A meter costs $4.50 a month. {I}
