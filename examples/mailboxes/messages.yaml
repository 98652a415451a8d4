name: mailbox
element: "[]byte"
capacity: backlog
grow: true # few clients ever fall behind
compact: true # there is one for each connection
producers: any
consumers: 1
methods: [Insert, All, Close]
