sheet: "1.1"
revision: 0
filing: "8"
layout:
  size: 10
  pitch: 11.7
  right: 542
  pages:
    - footer: page-1
      top: 131
      lines:
        - {text: METER RATE, x: 200, y: 60, size: 10, title: true}
marked: {N: 1}
body: |
  Reserved for future use {N}
