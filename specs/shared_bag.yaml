# The index ring: a fixed number of producers share the capacity. It is lock-free, and oldest first.
name: SharedBag
element: "error"
capacity: 100
producers: 4
consumers: 4
