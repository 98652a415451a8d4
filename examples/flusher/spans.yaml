name: spanBag
element: "Span"
capacity: 2048
producers: any
consumers: 1
methods: [Insert, TakeMany, Ready, Close]
