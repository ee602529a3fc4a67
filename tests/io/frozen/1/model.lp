\ Written by linprog, format version 1
\ Problem name: awkward model
Maximize
 gain: + open - 0.1 low + 0 unused - 1e-07 negative + 3 fixed_at_two_and_a_half
   + 12.5 linprog_constant + 0 linprog_range_1 + 0 linprog_range_2 + 0 linprog_range_3
Subject To
 inexact: + open + low - linprog_range_1 = 0
 ranged: + 0.3333333333333333 low + negative + fixed_at_two_and_a_half - linprog_range_2 = 0
 tally: + open + fixed_at_two_and_a_half - linprog_range_3 = 0
 empty: + 0 open <= 1
 equal: + open - 2 negative = 4
Bounds
 open free
 low >= -5
 0 <= unused <= 1000000000000000
 -inf <= negative <= -1
 fixed_at_two_and_a_half = 2.5
 linprog_constant = 1
 -0.7 <= linprog_range_1 <= 0.6
 -2 <= linprog_range_2 <= 8
 linprog_range_3 free
End
