# The usual bag: one producer feeds a few consumers, oldest item first.
name: IntBag
element: "int"
capacity: 1024
consumers: 4
primitive: test-and-set
