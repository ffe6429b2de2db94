sheet: "RS_1"
revision: 3
filing: "42"
layout:
  size: 10
  pitch: 11.7
  pages:
    - top: 102
      lines:
        - {text: Schedule RS, x: 72, y: 74, size: 10, title: true}
  blocks:
    - {at: customer-charge, edges: [70, 290, 376], cells: [left 72, right 349]}
based_on: 2
body: |
  | Customer charge | $ 9.75 {I} |
