# Closures for a pool of workers. The capacity is exact: it need not be a power of two.
name: JobBag
element: "func()"
capacity: 100
consumers: 8
primitive: fetch-add
