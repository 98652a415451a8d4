# The paper's unbounded bag (Figure 2), for any number of producers. Memory follows the contents.
name: Backlog
element: "int"
capacity: unbounded
producers: 4
consumers: 4
