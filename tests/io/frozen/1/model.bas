NAME          basis
 XU open      inexact
 XL low       ranged
 UL unused    _dummy_
 XL negative  equal
ENDATA
