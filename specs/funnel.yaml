# The index ring for one consumer, with no call that idles.
name: Funnel
element: "int"
capacity: 100
producers: 3
consumers: 1
spin: false
