sheet: "3"
revision: 2
filing: IMPORT-2017-06-03
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - top: 131
      lines:
        - {text: MAINS RATE, x: 200, y: 60, size: 10, title: true}
  blocks:
    - {at: mains-are-laid, left: 72}
on_file:
  - without: [1, 2, 3, 4, 5]
    lines:
      - {text: Sub. Second Revised Sheet No. 3, x: 340, y: 48, size: 10}
      - {text: Canceling First Revised Sheet No. 3, x: 340, y: 60, size: 10}
      - {text: "Schedule Consists of: One Page", x: 340, y: 72, size: 10}
      - {text: "Issued: May 4, 2017", x: 72, y: 700, size: 10}
      - {text: "Effective: June 3, 2017", x: 442, y: 700, size: 10, align: right}
body: |
  Mains are laid at $9.00 a foot beyond the first hundred feet from the road.
