# With one consumer the bag is a plain ring: wait-free, and no larger than its items and their stamps.
name: Pipe
element: "*bytes.Buffer"
capacity: 100
consumers: 1
