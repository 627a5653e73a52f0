$ One of each card layout. Every element is a unit square or half of one.
*KEYWORD 200m
*PARAMETER
R height         2.5I pid              7
*PARAMETER_EXPRESSION
R twice   2*&height + 3/2
*PART
$ title
Punch
      &pid         1         1
Binder, lower
8,1,1
*ELEMENT_SHELL_THICKNESS
       1       7       1       2       3       4
             1.0             1.0             1.0             1.0
$ The next element has mid-side nodes, and so a third line.
       2    &pid       1       2       3       4      11      11      11      11

             1.0             1.0             1.0             1.0
*ELEMENT_SHELL_BETA_OFFSET
3,8,5,6,7,7
0,0,0,0,45.0
0.5
*element_shell_composite
       4       8       5       6       7       8
         1       0.5      45.0                   1       0.5     -45.0
         1       0.5       0.0
       5       8       5       6       7
         1       0.5      45.0         0
*ELEMENT_SHELL %
         6         81000000009         2         3         4
*ELEMENT_SOLID
     900       9       1       2       3       4       5       6       7       8
*NODE
       1                                                       7       7
       21.00000000000000-0.0000000000000-0.0000000000000
3,1.0,1.0,0,7,7
       4             0.0           1.0+0             0.0
      11             0.5             0.0             0.0
5 0.0 0.0 2.5
       6             1.0             0.0         &height
7,1.,1.,&height $ a remark
*NODE +
                   8                 0.0                 1.0         <twice-3.5>
*NODE%
1000000009             0.0             0.0             0.0
*INITIAL_STRESS_SHELL
         1         1         5
*END
