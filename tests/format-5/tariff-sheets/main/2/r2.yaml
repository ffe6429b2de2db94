sheet: "2"
revision: 2
filing: IMPORT-2016-06-03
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
on_file:
  - without: [1, 2, 3, 4, 5]
    lines:
      - {text: Sub. Second Revised Sheet No. 2, x: 340, y: 48, size: 10}
      - {text: Canceling First Revised Sheet No. 2, x: 340, y: 60, size: 10}
      - {text: "Schedule Consists of: Two Pages", x: 340, y: 72, size: 10}
      - {text: "Issued: May 4, 2016", x: 72, y: 700, size: 10}
      - {text: "Effective: June 3, 2016", x: 442, y: 700, size: 10, align: right}
body: |
  A deposit of $50.00 is held for one year, and then comes back with interest.
