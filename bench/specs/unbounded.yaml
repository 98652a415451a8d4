name: Unbounded
element: "int"
capacity: unbounded
producers: 4
consumers: 4
