name: lineBag
element: "string"
capacity: runtime
producers: any
consumers: 1
methods: [InsertEvict, All, Close]
