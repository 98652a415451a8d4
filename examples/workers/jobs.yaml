name: jobBag
element: "func()"
capacity: backlog
producers: any
consumers: any
methods: [InsertWait, All, Close]
