graph [ directed 1 # comment
  node [ id 0 label "A &amp; &#66;" lon 7 lat 51 supplies "a,b" ]
  node [ id 1 pos 9 pos 50 ]
  edge [ source 0 target 1 dist 12.5 speed "2 Gbit/s" ]
]
