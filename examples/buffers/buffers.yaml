name: freeList
element: "*buffer"
capacity: 64
order: none # any buffer will do
producers: any
consumers: any
methods: [Insert, Take]
