sheet: "2"
revision: 1
filing: "12"
based_on: 0
marked: {I: 1}
body: |
  The shop charge is $43.40 a month. {I}
