sheet: "1"
revision: 0
filing: "11"
body: |
  The customer charge is $10.00 a month.

  The gas cost is $0.50 a therm.
