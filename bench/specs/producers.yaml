name: Lanes
element: "int"
capacity_per_producer: 256
producers: 4
consumers: 4
---
name: Shared
element: "int"
capacity: 1024
producers: 4
consumers: 4
primitive: cas
