# yaml-language-server: $schema=../../schemas/params.schema.json
editions:
  kanto:  { area: 関東, base_price: 44200, base_unit: 0.232, alpha: 0.1970, beta: 0.4435, gamma: 0.2512 }
  kansai: { area: 関西, base_price: 27100, base_unit: 0.165, alpha: 0.0140, beta: 0.3483, gamma: 0.7227 }
  chubu:  { area: 中部, base_price: 45900, base_unit: 0.233, alpha: 0.0275, beta: 0.4792, gamma: 0.4275 }

parameters:
  area: { label: エリア, type: text }
  energy_rate: { label: 電力量料金単価, unit: 円/kWh, show: 銭厘, full_width: true, value: 27.80, illustrative: true }
  base_price: { label: 基準燃料価格, unit: 円/kl, show: 円, full_width: true, symbol: Ｘ }
  base_unit: { label: 基準単価, unit: 円/kWh, show: 銭厘, full_width: true, symbol: 基準単価 }
  alpha: { label: 原油の係数, full_width: true, symbol: α }
  beta: { label: 液化天然ガスの係数, full_width: true, symbol: β }
  gamma: { label: 石炭の係数, full_width: true, symbol: γ }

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
    is: crude * alpha + lng * beta + coal * gamma
  fuel_unit_price:
    label: 燃料費調整単価
    unit: 円/kWh
    round: 0.01
    is: (average_price - base_price) * base_unit / 1000
