element: "int"
capacity: 1024
consumers: 4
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
  - {name: Lanes, capacity_per_producer: 256, producers: 4}
  - {name: Index, producers: 4}
  - {name: IndexToOne, producers: 4, consumers: 1}
  - {name: IndexMedium, producers: 4, capacity: 64}
  - {name: IndexCrowd, producers: 64, consumers: 64}
  - {name: Unbounded, capacity: unbounded, producers: 4}
  - {name: Figure3, capacity: 1, algorithm: wait-free}
  - {name: Figure4, capacity: 1, algorithm: ellen-sela}
  - {name: Figure5, capacity: 64, algorithm: ellen-sela}
  - {name: Single, capacity: 1}
