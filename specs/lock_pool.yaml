# With cas, each call on a pool takes constant time. Objects may hold locks.
name: LockPool
kind: pool
element: "sync.Mutex"
capacity: 1000
primitive: cas
