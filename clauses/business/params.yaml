# yaml-language-server: $schema=../../schemas/params.schema.json
inputs:
  area: { label: エリア, one_of: [北海道, 東北, 東京, 中部, 北陸, 関西, 中国, 四国, 九州, 沖縄] }
  rider: { label: 適用される附則, one_of: [附則22, 附則23, 附則24] }
  voltage: { label: 電圧, one_of: [低圧, 高圧, 特別高圧] }
  month: { label: 料金月, type: month, show: 分 }
  average_price: { label: 平均燃料価格, unit: 円/kl }
  island_price: { label: 離島平均燃料価格, unit: 円/kl }
  market_price: { label: 平均市場価格, unit: 円/kWh }

parameters:
  base_price:
    label: 基準燃料価格
    unit: 円/kl
    show: 円
    illustrative: true # 沖縄 only
    values:
      - { area: 北海道, value: 37200 }
      - { area: 東北, value: 31400 }
      - { area: 東京, value: 44200 }
      - { area: 中部, value: 45900 }
      - { area: 北陸, value: 21900 }
      - { area: 関西, value: 27100 }
      - { area: 中国, value: 26000 }
      - { area: 四国, value: 26000 }
      - { area: 九州, value: 27400 }
      - { area: 沖縄, value: 25000 }
  base_unit:
    label: 基準単価
    unit: 円/kWh
    show: 銭厘
    illustrative: true # all but 関西, 九州, and 低圧 in 東北, 東京, 中部 and 北陸
    values:
      - { area: 北海道, voltage: 低圧, value: 0.200 }
      - { area: 北海道, voltage: 高圧, value: 0.190 }
      - { area: 北海道, voltage: 特別高圧, value: 0.185 }
      - { area: 東北, voltage: 低圧, value: 0.221 }
      - { area: 東北, voltage: 高圧, value: 0.213 }
      - { area: 東北, voltage: 特別高圧, value: 0.206 }
      - { area: 東京, voltage: 低圧, value: 0.232 }
      - { area: 東京, voltage: 高圧, value: 0.224 }
      - { area: 東京, voltage: 特別高圧, value: 0.221 }
      - { area: 中部, voltage: 低圧, value: 0.233 }
      - { area: 中部, voltage: 高圧, value: 0.223 }
      - { area: 中部, voltage: 特別高圧, value: 0.220 }
      - { area: 北陸, voltage: 低圧, value: 0.161 }
      - { area: 北陸, voltage: 高圧, value: 0.152 }
      - { area: 北陸, voltage: 特別高圧, value: 0.150 }
      - { area: 関西, voltage: 低圧, value: 0.165 }
      - { area: 関西, voltage: 高圧, value: 0.158 }
      - { area: 関西, voltage: 特別高圧, value: 0.156 }
      - { area: 中国, voltage: 低圧, value: 0.240 }
      - { area: 中国, voltage: 高圧, value: 0.230 }
      - { area: 中国, voltage: 特別高圧, value: 0.225 }
      - { area: 四国, voltage: 低圧, value: 0.190 }
      - { area: 四国, voltage: 高圧, value: 0.185 }
      - { area: 四国, voltage: 特別高圧, value: 0.180 }
      - { area: 九州, voltage: 低圧, value: 0.136 }
      - { area: 九州, voltage: 高圧, value: 0.130 }
      - { area: 九州, voltage: 特別高圧, value: 0.128 }
      - { area: 沖縄, voltage: 低圧, value: 0.310 }
      - { area: 沖縄, voltage: 高圧, value: 0.300 }
      - { area: 沖縄, voltage: 特別高圧, value: 0.295 }
  island_base_price: { label: 離島基準燃料価格, unit: 円/kl, show: 円, value: 52500, illustrative: true }
  island_cap: { label: 離島上限価格, unit: 円/kl, show: 円, value: 78800, illustrative: true }
  island_base_unit: { label: 離島基準単価, unit: 円/kWh, show: 銭厘, value: 0.003, illustrative: true }
  island_scope:
    label: 離島ユニバーサルサービス調整
    type: text
    values:
      - { rider: [附則23, 附則24], area: [北海道, 東北, 中国, 九州, 沖縄], value: 適用 }
      - { rider: 附則22, area: 九州, value: 適用 }
    otherwise: 対象外
  market_base_price: { label: 基準市場価格, unit: 円/kWh, show: 銭厘, value: 10.82, illustrative: true }
  market_rate:
    label: 調整係数
    illustrative: true
    values:
      - { voltage: 高圧, value: 0.292 }
      - { voltage: 特別高圧, value: 0.288 }
  market_scope:
    label: 市場価格調整
    type: text
    values:
      - { voltage: [高圧, 特別高圧], rider: 附則24, area: [北海道, 東北, 東京, 北陸, 関西, 九州], value: 適用 }
      - { voltage: [高圧, 特別高圧], rider: 附則23, area: [北海道, 東北, 東京, 中部, 北陸, 中国], value: 適用 }
    otherwise: 対象外
  relief:
    label: 特別措置単価
    unit: 円/kWh
    show: 円/kWh
    values:
      - { month: 2024-09..2024-10, voltage: 低圧, value: 4.00 }
      - { month: 2024-11, voltage: 低圧, value: 2.50 }
      - { month: 2024-09..2024-10, voltage: 高圧, value: 2.00 }
      - { month: 2024-11, voltage: 高圧, value: 1.30 }
    otherwise: 0

formulas:
  fuel_unit_price:
    label: 燃料費調整単価
    unit: 円/kWh
    round: 0.01
    is: (average_price - base_price) * base_unit / 1000
  island_unit_price:
    label: 離島ユニバーサルサービス調整単価
    unit: 円/kWh
    round: 0.01
    cases:
      applies:
        when: island_scope == "適用"
        is: (min(island_price, island_cap) - island_base_price) * island_base_unit / 1000
    otherwise: 0
  market_unit_price:
    label: 市場価格調整単価
    unit: 円/kWh
    round: 0.01
    cases:
      applies:
        when: market_scope == "適用"
        is: (market_price - market_base_price) * market_rate
    otherwise: 0
  adjustment_unit_price:
    label: 燃料費等調整単価
    unit: 円/kWh
    round: 0.01
    is: fuel_unit_price + island_unit_price + market_unit_price - relief
