# yaml-language-server: $schema=../../schemas/params.schema.json
editions:
  tohoku:   { area: 東北, base_price: 31400, base_unit: 0.221, alpha: 0.1152, beta: 0.2714, gamma: 0.7386 }
  hokuriku: { area: 北陸, base_price: 21900, base_unit: 0.161, alpha: 0.2303, beta: 1.1441 }

parameters:
  area: { label: エリア, type: text }
  basic_charge: { label: 基本料金, unit: 円, show: 円, value: 880, illustrative: true }
  energy_rate: { label: 電力量料金単価, unit: 円/kWh, show: 銭厘, value: 24.60, illustrative: true }
  base_price: { label: 基準燃料価格, unit: 円/kl, show: 円, symbol: Ｘ }
  base_unit: { label: 基準単価, unit: 円/kWh, show: 銭厘, symbol: 基準単価 }
  alpha: { label: 係数α, symbol: α }
  beta: { label: 係数β, symbol: β }
  gamma: { label: 係数γ, symbol: γ }

inputs:
  crude: { label: 原油価格, unit: 円/kl }
  lng: { label: 液化天然ガス価格, unit: 円/t }
  coal: { label: 石炭価格, unit: 円/t }

formulas:
  average_price:
    label: 平均燃料価格
    unit: 円/kl
    show: 円
    round: 100
    cases:
      three_fuels: { editions: [tohoku], is: crude * alpha + lng * beta + coal * gamma }
      two_fuels: { editions: [hokuriku], is: crude * alpha + coal * beta }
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
