# yaml-language-server: $schema=../../schemas/params.schema.json
editions:
  hokkaido: { area: 北海道エリア, base_price: 37200, base_unit: 0.200, alpha: 0.4000, beta: 0.1000, gamma: 0.8000 }
  tohoku:   { area: 東北エリア, base_price: 31400, base_unit: 0.221, alpha: 0.1152, beta: 0.2714, gamma: 0.7386 }
  kanto:    { area: 関東エリア, base_price: 44200, base_unit: 0.232, alpha: 0.1970, beta: 0.4435, gamma: 0.2512 }
  chubu:    { area: 中部エリア, base_price: 45900, base_unit: 0.233, alpha: 0.0275, beta: 0.4792, gamma: 0.4275 }
  hokuriku: { area: 北陸エリア, base_price: 21900, base_unit: 0.161, alpha: 0.2303, gamma: 1.1441 }
  kansai:   { area: 関西エリア, base_price: 27100, base_unit: 0.165, alpha: 0.0140, beta: 0.3483, gamma: 0.7227 }
  chugoku:  { area: 中国エリア, base_price: 26000, base_unit: 0.240, alpha: 0.1500, beta: 0.1500, gamma: 0.9500 }
  shikoku:  { area: 四国エリア, base_price: 26000, base_unit: 0.190, alpha: 0.2000, beta: 0.0500, gamma: 1.0500 }
  kyushu:   { area: 九州エリア, base_price: 27400, base_unit: 0.136, alpha: 0.0100, beta: 0.2000, gamma: 1.0500 }
  solar:    { area: ソーラープラン, base_price: 44200, base_unit: 0.232, alpha: 0.1970, beta: 0.4435, gamma: 0.2512 }

parameters:
  area: { label: エリア・プラン, type: text }
  basic_charge: { label: 基本料金, unit: 円, show: 銭厘, value: 280.50, illustrative: true }
  energy_rate: { label: 電力量料金単価, unit: 円/kWh, show: 銭厘, value: 25.40, illustrative: true }
  late_rate: { label: 延滞利息の利率, unit: "%", show: パーセント, value: 10 }
  base_price: { label: 基準燃料価格, unit: 円/kl, show: 円 }
  base_unit:
    label: 基準単価
    unit: 円/kWh
    show: 銭厘
    symbol: (2)の基準単価
    illustrative: &supplied [hokkaido, chugoku, shikoku, kyushu, solar]
  alpha: { label: 原油の係数, illustrative: *supplied }
  beta: { label: 液化天然ガスの係数, illustrative: *supplied }
  gamma: { label: 石炭の係数, illustrative: *supplied }

inputs:
  crude: { label: 原油価格, unit: 円/kl }
  lng: { label: 液化天然ガス価格, unit: 円/t }
  coal: { label: 石炭価格, unit: 円/t }
  usage: { label: 使用電力量, unit: kWh }
  contract_power: { label: 契約電力, unit: kW }
  days: { label: 日数, unit: 日 }

formulas:
  average_price:
    label: 平均燃料価格
    unit: 円/kl
    show: 円
    round: 100
    cases:
      three_fuels:
        editions: [hokkaido, tohoku, kanto, chubu, kansai, chugoku, shikoku, kyushu, solar]
        is: crude * alpha + lng * beta + coal * gamma
      two_fuels:
        editions: [hokuriku]
        is: crude * alpha + coal * gamma
  fuel_unit_price:
    label: 燃料費調整単価
    unit: 円/kWh
    round: 0.01
    cases:
      below:
        when: average_price < base_price
        deduct: (base_price - average_price) * base_unit / 1000
      above:
        when: average_price > base_price
        is: (average_price - base_price) * base_unit / 1000
    otherwise: 0
  load_factor:
    label: 負荷率
    unit: "%"
    round: 1
    is: usage / (contract_power * 24 * days) * 100
