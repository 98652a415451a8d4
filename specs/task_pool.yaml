# Shards: no order is promised, so goroutines on different cores keep to their own memory.
name: TaskPool
element: "int"
capacity: 1024
order: none
producers: any
consumers: any
