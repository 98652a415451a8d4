# The open ring: any goroutine inserts and takes, as with a channel. There are no handles.
name: WorkQueue
element: "int"
capacity: 64
producers: any
consumers: any
