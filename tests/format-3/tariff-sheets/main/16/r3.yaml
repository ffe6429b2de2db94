sheet: "16"
revision: 3
filing: IMPORT-2017-06-03
pages: 1
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - {top: 131}
  blocks:
    - {at: mains-are-laid, left: 72}
on_file:
  - without: [1, 2, 3, 4, 5, 6]
    lines:
      - {text: Sheet 16, x: 340, y: 48, size: 10}
      - {text: Third Revised Page 1 of 1, x: 340, y: 60, size: 10}
      - {text: "Issued: May 4, 2017", x: 72, y: 700, size: 10}
      - {text: "Effective: June 3, 2017", x: 442, y: 700, size: 10, align: right}
      - {text: "Issued by B. Later, Treasurer", x: 72, y: 714, size: 10}
      - {text: Printing 27, x: 72, y: 726, size: 10}
body: |
  Mains are laid at $9.00 a foot beyond the first hundred feet from the road.
