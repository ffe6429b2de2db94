sheet: "2"
revision: 3
filing: "8"
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - top: 131
      lines:
        - {text: METER RATE, x: 200, y: 60, size: 10, title: true}
  blocks:
    - {at: deposit-of-is, left: 72}
based_on: 2
body: |
  A deposit of $50.00 is held for one year, and then comes back with interest.
