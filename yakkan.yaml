# yaml-language-server: $schema=schemas/settings.schema.json
company: 架空でんき株式会社
published: https://denki.example/terms/
notice_days: 30
contact:
  name: 架空でんき株式会社　お客さまセンター
  phone: 0120-000-000
  hours: 平日9時～17時。祝日と年末年始を除きます
  email: support@denki.example
