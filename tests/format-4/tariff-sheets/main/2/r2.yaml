sheet: "2"
revision: 2
filing: IMPORT-2019-06-03
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - {top: 131}
  blocks:
    - {at: deposit-of-is, left: 72}
on_file:
  - without: [1, 2, 3, 6, 7, 8, 9]
    lines:
      - {text: Second Revised Sheet No. 2, x: 340, y: 48, size: 10}
      - {text: Canceling First Revised Sheet No. 2, x: 340, y: 60, size: 10}
      - {text: "Issued: May 4, 2019, Printing 12", x: 72, y: 680, size: 10}
      - {text: "June 3, 2019", x: 72, y: 712, size: 10}
      - {text: "7451", x: 220, y: 712, size: 10}
      - {text: "May 1, 2014", x: 72, y: 724, size: 10}
      - {text: "6793", x: 220, y: 724, size: 10}
left_out:
  - {kind: stamp, words: APPROVED}
body: |
  A deposit of $50.00 is held for one year, and then comes back with interest.
