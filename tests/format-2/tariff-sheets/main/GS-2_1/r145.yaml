sheet: "GS-2_1"
revision: 145
filing: "43"
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - top: 101
      lines:
        - {text: Schedule GS-2, x: 72, y: 74, size: 10, title: true}
  blocks:
    - {at: energy-charge, left: 72}
    - {at: summer-winter-peak, before: 8, edges: [70, 230, 273, 370, 414, 508], cells: [left 72, right 271, right 341, right 411, right 481], titles: [left 72, center 256, center 323, center 396, center 463], pad: 0.3}
based_on: 144
body: |
  ## ENERGY CHARGE

  |  | Summer | << | Winter | << |
  |  | Peak | Base | Peak | Base |
  |---|---|---|---|---|
  | Generation |  |  |  |  |
  |   Primary | $0.310 | $0.120 | $0.210 | $0.110 |
  |   Secondary | $0.330 | $0.140 | $0.220 {R} | $0.130 |
