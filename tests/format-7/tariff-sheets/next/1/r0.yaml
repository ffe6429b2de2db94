sheet: "1"
revision: 0
filing: "17"
body: |
  The customer charge is $12.00 a month.

  The gas cost is $0.60 a therm.
