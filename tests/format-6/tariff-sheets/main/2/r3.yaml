sheet: "2"
revision: 3
filing: "9"
based_on: 2
marked: {I: 1}
body: |
  A returned check costs $25.00. {I}
