name: Pool
kind: pool
element: "Object"
capacity: 1024
---
name: PoolCAS
kind: pool
element: "Object"
capacity: 1024
primitive: cas
---
name: LargePool
kind: pool
element: "Object"
capacity: 65536
---
name: LargePoolCAS
kind: pool
element: "Object"
capacity: 65536
primitive: cas
