# yaml-language-server: $schema=../../schemas/params.schema.json
editions:
  tohoku: { area: 東北 }
  kanto: { area: 関東 }
  chubu: { area: 中部 }
parameters:
  area: { label: エリア, type: text }
  basic:
    label: 基本料金
    unit: 円
    show: 円銭
    illustrative: true
    values:
      - { edition: tohoku, amp: 20, value: 764.00 }
      - { edition: tohoku, amp: 30, value: 1146.00 }
      - { edition: tohoku, amp: 40, value: 1528.00 }
      - { edition: tohoku, amp: 50, value: 1910.00 }
      - { edition: tohoku, amp: 60, value: 2292.00 }
      - { edition: kanto, amp: 20, value: 643.00 }
      - { edition: kanto, amp: 30, value: 964.50 }
      - { edition: kanto, amp: 40, value: 1286.00 }
      - { edition: kanto, amp: 50, value: 1607.50 }
      - { edition: kanto, amp: 60, value: 1929.00 }
      - { edition: chubu, amp: 20, value: 652.00 }
      - { edition: chubu, amp: 30, value: 978.00 }
      - { edition: chubu, amp: 40, value: 1304.00 }
      - { edition: chubu, amp: 50, value: 1630.00 }
      - { edition: chubu, amp: 60, value: 1956.00 }
  rates:
    label: 電力量料金単価
    unit: 円/kWh
    show: 円銭
    illustrative: true
    values:
      - { edition: tohoku, kwh: 0..120, value: 30.80 }
      - { edition: tohoku, kwh: 121..300, value: 37.90 }
      - { edition: tohoku, kwh: 301.., value: 41.50 }
      - { edition: kanto, kwh: 0..120, value: 31.00 }
      - { edition: kanto, kwh: 121..300, value: 37.60 }
      - { edition: kanto, kwh: 301.., value: 41.20 }
      - { edition: chubu, kwh: 0..120, value: 22.40 }
      - { edition: chubu, kwh: 121..300, value: 26.90 }
      - { edition: chubu, kwh: 301.., value: 29.50 }
inputs:
  amp: { label: 契約電流, unit: A, show: アンペア, type: number, one_of: [20, 30, 40, 50, 60] }
  kwh: { label: 使用電力量, unit: kWh }
formulas:
  bill: { label: 電気料金, unit: 円, round: 1, rounding: 切り捨て, is: "basic + tiered(kwh, rates)" }
