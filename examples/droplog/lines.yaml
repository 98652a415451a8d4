name: lineBag
element: "string"
capacity: runtime
producers: any
consumers: any # InsertEvict takes too
methods: [InsertEvict, All, Close]
