sheet: "3"
revision: 3
filing: "9"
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
based_on: 2
marked: {I: 1}
body: |
  Mains are laid at $9.50 a foot beyond the first hundred feet from the road. {I}
