sheet: "1"
revision: 1
filing: "12"
based_on: 0
marked: {I: 1}
body: |
  The customer charge is $14.00 a month. {I}

  The gas cost is $0.50 a therm.
