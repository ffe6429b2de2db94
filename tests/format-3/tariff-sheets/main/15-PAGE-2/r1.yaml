sheet: "15-PAGE-2"
revision: 1
filing: IMPORT-2016-06-03
pages: 2
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - {top: 131}
  blocks:
    - {at: deposit-of-is, left: 72}
on_file:
  - without: [1, 2, 3, 4, 5, 6]
    lines:
      - {text: Sheet 15, x: 340, y: 48, size: 10}
      - {text: First Revised Page 2 of 2, x: 340, y: 60, size: 10}
      - {text: "Issued: May 4, 2016", x: 72, y: 700, size: 10}
      - {text: "Effective: June 3, 2016", x: 442, y: 700, size: 10, align: right}
      - {text: "Issued by A. Earlier, President", x: 72, y: 714, size: 10}
      - {text: Printing 12, x: 72, y: 726, size: 10}
body: |
  A deposit of $50.00 is held for one year, and then comes back with interest.
