sheet: "15"
revision: 0
filing: IMPORT-2015-06-03
pages: 2
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - {top: 131}
  blocks:
    - {at: meter-costs-month, left: 72}
on_file:
  - without: [1, 2, 3, 4, 5, 6]
    lines:
      - {text: Sheet 15, x: 340, y: 48, size: 10}
      - {text: Original Page 1 of 2, x: 340, y: 60, size: 10}
      - {text: "Issued: May 4, 2015", x: 72, y: 700, size: 10}
      - {text: "Effective: June 3, 2015", x: 442, y: 700, size: 10, align: right}
      - {text: "Issued by A. Earlier, President", x: 72, y: 714, size: 10}
      - {text: Printing 7, x: 72, y: 726, size: 10}
body: |
  A meter costs $4.00 a month, and is read by the Company at the curb.
