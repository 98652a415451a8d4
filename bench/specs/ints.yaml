element: "int"
capacity: 1024
consumers: $CROWD
bags:
  - {name: Ints}
  - {name: FetchAdd, primitive: fetch-add}
  - {name: CAS, primitive: cas}
  - {name: Medium, capacity: 64}
  - {name: Small, capacity: 8}
  - {name: SmallBlock1, capacity: 8, block: 1}
  - {name: SmallBlock256, capacity: 8, block: 256}
  - {name: Huge, capacity: 1048576}
  - {name: Pointers, element: "*Object"}
  - {name: Objects, element: "Object"}
  - {name: Crowd, consumers: 64}
  - {name: Ring, consumers: 1}
  - {name: Lanes, capacity_per_producer: 256, producers: $CROWD}
  - {name: Index, producers: $CROWD}
  - {name: IndexToOne, producers: $CROWD, consumers: 1}
  - {name: IndexMedium, producers: $CROWD, capacity: 64}
  - {name: IndexCrowd, producers: $CALLERS, consumers: $CALLERS}
  - {name: Unbounded, capacity: unbounded, producers: $CROWD}
  - {name: Figure3, capacity: 1, algorithm: wait-free}
  - {name: Figure4, capacity: 1, algorithm: ellen-sela}
  - {name: Figure5, capacity: 64, algorithm: ellen-sela}
  - {name: Single, capacity: 1}
  - {name: IntsPolled, methods: [Insert, Take]}
  - {name: IntsCompact, compact: true}
  - {name: IntsTiny, methods: [Insert, Take], compact: true}
  - {name: RingPolled, consumers: 1, methods: [Insert, Take]}
  - {name: RingCompact, consumers: 1, compact: true}
  - {name: RingTiny, consumers: 1, methods: [Insert, Take], compact: true}
  - {name: RingMedium, consumers: 1, capacity: 64}
  - {name: RingPages, consumers: 1, capacity: 64, element: "Page"}
  - {name: RingLiterals, consumers: 1, capacity: 64, element: "struct{ Number int; _ [1016]byte }"}
  - {name: Pages, capacity: 64, element: "Page"}
  - {name: IndexPages, producers: $CROWD, capacity: 64, element: "Page"}
