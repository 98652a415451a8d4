kind: pool
element: "Object"
bags:
  - {name: Pool, capacity: 1024}
  - {name: PoolCAS, capacity: 1024, primitive: cas}
  - {name: LargePool, capacity: 65536}
  - {name: LargePoolCAS, capacity: 65536, primitive: cas}
  - {name: SmallPool, capacity: 32}
  - {name: SmallPoolCAS, capacity: 32, primitive: cas}
  - {name: SmallPoolPolled, capacity: 32, methods: [Get, Put]}
  - {name: SmallPoolCompact, capacity: 32, compact: true}
  - {name: SmallPoolTiny, capacity: 32, methods: [Get, Put], compact: true}
  - {name: FewPool, capacity: 8}
  - {name: FewPoolCAS, capacity: 8, primitive: cas}
