sheet: "1"
revision: 2
filing: IMPORT-2018-06-03
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - {top: 131}
  blocks:
    - {at: meter-costs-month, left: 72}
on_file:
  - without: [1, 2, 3, 6, 7, 8, 9]
    lines:
      - {text: Second Revised Sheet No. 1, x: 340, y: 48, size: 10}
      - {text: Canceling First Revised Sheet No. 1, x: 340, y: 60, size: 10}
      - {text: "Issued: May 4, 2018, Printing 7", x: 72, y: 680, size: 10}
      - {text: "June 3, 2018", x: 72, y: 712, size: 10}
      - {text: "7450", x: 220, y: 712, size: 10}
      - {text: "May 1, 2014", x: 72, y: 724, size: 10}
      - {text: "6793", x: 220, y: 724, size: 10}
left_out:
  - {kind: turned, words: Summer only}
  - {kind: stamp, words: APPROVED}
body: |
  A meter costs $4.00 a month, and is read by the Company at the curb.
