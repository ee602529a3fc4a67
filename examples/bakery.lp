\ How many trays of each product should a bakery make today?
Maximize
 profit: 25 bread + 40 cake + 30 rolls
Subject To
 flour:  2 bread +   cake + 2 rolls <= 100
 oven:     bread + 3 cake + 2 rolls <= 90
 orders:   bread          +   rolls >= 10
Bounds
 cake <= 20
End
