# A small bag for a tight memory budget: short blocks, and little padding.
name: TickBag
element: "time.Duration"
capacity: 5
consumers: 2
primitive: cas
block: 2
cache_line: 32
