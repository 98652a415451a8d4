name: Ints
element: "int"
capacity: 1024
consumers: 4
