name: bufferPool
kind: pool
element: "buffer"
capacity: 64
methods: [GetWait, Put]
