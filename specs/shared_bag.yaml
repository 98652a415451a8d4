# A capacity that many producers share needs compare-and-swap. Items come out in any order.
name: SharedBag
element: "error"
capacity: 100
producers: 4
consumers: 4
primitive: cas
