name: connPool
kind: pool
element: "conn"
capacity: runtime
methods: [GetWait, Put, Close]
