sheet: "1"
revision: 3
filing: "14"
based_on: 2
marked: {I: 1}
body: |
  The customer charge is $10.00 a month.

  The gas cost is $0.60 a therm. {I}
