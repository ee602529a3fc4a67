* Written by linprog, format version 1
* Problem name: awkward model
* linprog: a maximisation, with its objective negated
NAME          awkward_model FREE
ROWS
 N  gain
 E  inexact
 G  ranged
 E  tally
 L  empty
 E  equal
COLUMNS
    open      gain      -1
    open      inexact   1
    open      tally     1
    open      equal     1
    low       gain      0.1
    low       inexact   1
    low       ranged    0.3333333333333333
    unused    gain      0
    negative  gain      1e-07
    negative  ranged    1
    negative  equal     -2
    fixed_at_two_and_a_half gain -3
    fixed_at_two_and_a_half ranged 1
    fixed_at_two_and_a_half tally 1
    linprog_constant gain -12.5
    linprog_range_1 inexact -1
    linprog_range_3 tally -1
RHS
    SET       ranged    -2
    SET       empty     1
    SET       equal     4
RANGES
    SET       ranged    10
BOUNDS
 FR SET       open
 LO SET       low       -5
 UP SET       unused    1000000000000000
 MI SET       negative
 UP SET       negative  -1
 FX SET       fixed_at_two_and_a_half 2.5
 FX SET       linprog_constant 1
 LO SET       linprog_range_1 -0.7
 UP SET       linprog_range_1 0.6
 FR SET       linprog_range_3
ENDATA
