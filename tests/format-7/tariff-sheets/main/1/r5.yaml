sheet: "1"
revision: 5
filing: "16"
based_on: 4
marked: {I: 1}
body: |
  The customer charge is $12.00 a month. {I}

  The gas cost is $0.60 a therm.
