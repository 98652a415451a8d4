name: writeBuffer
type_parameters: "K comparable, V any"
element: "write[K, V]"
capacity: runtime
producers: any
consumers: 1
methods: [Insert, InsertWait, TakeMany, All, Close]
