sheet: "1"
revision: 3
filing: "9"
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - {top: 131}
  blocks:
    - {at: meter-costs-month, left: 72}
based_on: 2
marked: {R: 1}
body: |
  A meter costs $3.50 a month, and is read by the Company at the curb. {R}
