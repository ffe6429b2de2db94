sheet: "1"
revision: 2
filing: IMPORT-2015-06-03
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - footer: page-1
      top: 131
      lines:
        - {text: METER RATE, x: 200, y: 60, size: 10, title: true}
        - {text: (Continued on Sheet No. 2), x: 340, y: 686, size: 10}
  blocks:
    - {at: meter-costs-month, left: 72}
    - {at: yearly-factor, before: 62, left: 72, right: 527, align: center, boxed: [72, 540], pad: 5}
    - {at: factor-cm, before: 24, left: 72}
on_file:
  - without: [1, 2, 3, 4, 5]
    lines:
      - {text: Sub. Second Revised Sheet No. 1, x: 340, y: 48, size: 10}
      - {text: Canceling First Revised Sheet No. 1, x: 340, y: 60, size: 10}
      - {text: "Schedule Consists of: Two Pages", x: 340, y: 72, size: 10}
      - {text: "Issued: May 4, 2015", x: 72, y: 700, size: 10}
      - {text: "Effective: June 3, 2015", x: 340, y: 700, size: 10}
body: |
  A meter costs $4.00 a month, and is read by the Company at the curb.

  Yearly Factor

  Factor = C<sub>m</sub> / S
