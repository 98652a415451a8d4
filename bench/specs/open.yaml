element: "int"
capacity: 1024
producers: any
consumers: any
bags:
  - {name: AnyToAny}
  - {name: AnyToAnyRuntime, capacity: runtime}
  - {name: AnyToAnyGeneric, type_parameters: "T any", element: "T"}
  - {name: AnyToAnyBoth, type_parameters: "T any", element: "T", capacity: runtime}
  - {name: AnyToAnyMedium, capacity: 64}
  - {name: AnyToAnySmall, capacity: 8}
  - {name: AnyToAnySingle, capacity: 1}
  - {name: AnyToOne, consumers: 1}
  - {name: AnyToOneMedium, consumers: 1, capacity: 64}
  - {name: AnyToOneSmall, consumers: 1, capacity: 8}
  - {name: AnyToOneSingle, consumers: 1, capacity: 1}
  - {name: AnyToOneRuntime, consumers: 1, capacity: runtime}
  - {name: AnyToOneGeneric, consumers: 1, type_parameters: "T any", element: "T"}
  - {name: AnyToOneBoth, consumers: 1, type_parameters: "T any", element: "T", capacity: runtime}
  - {name: AnyToOneBatching, consumers: 1, methods: [InsertWait, TakeBatch, Close]}
  - {name: AnyToAnyPolled, methods: [Insert, Take]}
  - {name: AnyToAnyCompact, compact: true}
  - {name: AnyToAnyTiny, methods: [Insert, Take], compact: true}
  - {name: AnyToAnySmallCompact, capacity: 8, compact: true}
  - {name: AnyToAnyUnbounded, capacity: unbounded}
  - {name: AnyToAnyGrowing, grow: true}
  - {name: AnyToOneUnbounded, consumers: 1, capacity: unbounded}
  - {name: AnyToOneUnboundedCompact, consumers: 1, capacity: unbounded, compact: true}
  - {name: AnyToOneGrowing, consumers: 1, grow: true}
  - {name: AnyToAnyPointers, element: "*Object"}
  - {name: Shards, order: none}
  - {name: ShardsPointers, order: none, element: "*Object"}
  - {name: AnyToAnyPages, capacity: 64, element: "Page"}
  - {name: AnyToOnePages, capacity: 64, element: "Page", consumers: 1}
  - {name: AnyToAnyLiterals, capacity: 64, element: "struct{ Number int; _ [1016]byte }"}
