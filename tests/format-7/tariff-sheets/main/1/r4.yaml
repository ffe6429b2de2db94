sheet: "1"
revision: 4
filing: "15"
based_on: 3
marked: {I: 1}
body: |
  The customer charge is $11.00 a month. {I}

  The gas cost is $0.60 a therm.
