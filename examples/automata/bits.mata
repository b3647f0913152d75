@NFA-bits
%Initial p
%Final q
p (a1 & !a2) q
q a2 q
