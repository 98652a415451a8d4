# Lanes: many producers with no compare-and-swap. Each has room of its own.
name: FanIn
element: "string"
producers: 4
capacity_per_producer: 100
consumers: 2
