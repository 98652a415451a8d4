# The open ring for one consumer, with a type parameter and a capacity that the constructor takes.
name: Inbox
type_parameters: "T any"
element: "T"
capacity: runtime
producers: any
consumers: 1
