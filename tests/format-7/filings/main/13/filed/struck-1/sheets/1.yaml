sheet: "1"
revision: 2
filing: "13"
based_on: 0
marked: {I: 1}
body: |
  The customer charge is $10.00 a month.

  The gas cost is $0.54 a therm. {I}
