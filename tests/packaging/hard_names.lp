\ Names that some reader takes for a keyword, a number or an operator. The optimum is 10.
Minimize
 obj: e1 + 2 E + a.b + c(1,2) + x[1] + café + SET + RHS + MARKER + ENDATA + nancy + inflow + FREE
   + NAME + "q" + $a + ROWS + BOUNDS + MAX + 'a + {c} + ended + subject + a/b + a;b
Subject To
 SET: e1 + E >= 1
 MARKER: a.b + c(1,2) + x[1] + café + SET + RHS + MARKER + ENDATA >= 2
 e2: nancy + inflow + FREE + NAME + "q" + $a >= 3
 1: ROWS + BOUNDS + MAX + 'a + {c} + ended + subject + a/b + a;b >= 4
Bounds
 e1 >= 1
 SET >= 1
 NAME >= 1
 ended >= 1
End
