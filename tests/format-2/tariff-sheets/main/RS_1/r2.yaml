sheet: "RS_1"
revision: 2
filing: "41"
layout:
  size: 10
  pitch: 11.7
  pages:
    - top: 102
      lines:
        - {text: Schedule RS, x: 72, y: 74, size: 10, title: true}
  blocks:
    - {at: customer-charge, edges: [70, 290, 376], cells: [left 72, right 349]}
on_file:
  - without: [6]
    lines:
      - {text: Docket No. 21-0007, x: 400, y: 728, size: 10}
body: |
  | Customer charge | $ 9.50 |
