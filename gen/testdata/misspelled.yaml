name: JobBag
element: int
capacity: 8
producers: any
consumers: any
primtive: cas
