# Segments: memory follows the contents, and the capacity is only a limit.
name: Outbox
element: "[]byte"
capacity: 100000
grow: true
producers: any
consumers: 1
methods: [Insert, InsertWait, TakeBatch, Peek, Take, Close]
