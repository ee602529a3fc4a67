% Tests of the MEX file, for Octave's test function.

%!shared f, A, b, lb, quiet, best
%! f = [-5; -4; -6]; A = [1 -1 1; 3 2 4; 3 2 0]; b = [20; 42; 30]; lb = zeros(3, 1);
%! quiet = optimset('Display', 'off');
%! best = [0; 15; 3];

%!test % five outputs, from each algorithm
%! for name = {'interior-point', 'interior-point-legacy', 'dual-simplex', 'simplex', 'active-set'}
%!   options = optimset(quiet, 'Algorithm', name{1});
%!   [x, fval, exitflag, output, lambda] = linprog(f, A, b, [], [], lb, [], [], options);
%!   assert({x, fval, exitflag}, {best, -78, 1}, 1e-5);
%!   assert({lambda.ineqlin, lambda.lower, lambda.upper}, {[0; 1.5; 0.5], [1; 0; 0], lb}, 1e-5);
%!   assert(size(lambda.eqlin), [0 1]);
%!   assert(output.algorithm, name{1});
%!   assert(output.constrviolation < 1e-6 && output.firstorderopt < 1e-5);
%! end

%!test % each number of arguments; the exit message goes through Octave's own output
%! printed = evalc('[x, ~, ~, output] = linprog(f, [A; -eye(3)], [b; lb]);');
%! assert(x, best, 1e-5);
%! assert(strtrim(printed), strtrim(output.message));
%! evalc('x = linprog(f, [A; -eye(3)], [b; lb], [0 0 1], 1);');
%! assert(x, [0; 15; 1], 1e-5);
%! evalc('x = linprog(f, A, b, [], [], lb, [Inf Inf 1]);');
%! assert(x, [0; 15; 1], 1e-5);
%! evalc('x = linprog(f, A, b, [], [], lb, [], [1 1 1]);');
%! assert(x, best, 1e-5);
%! assert(linprog(f, A, b, [], [], lb, [], quiet), best, 1e-5);

%!test % a problem struct
%! problem = struct('f', f, 'Aineq', A, 'bineq', b, 'lb', lb, 'solver', 'linprog', 'options', quiet);
%! assert(linprog(problem), best, 1e-5);

%!test % sparse data, rows for columns, and other types
%! assert(linprog(sparse(f'), sparse(A), b', [], [], sparse(3, 1), [], quiet), best, 1e-5);
%! assert(linprog(int8(f), single(A), b, true(1, 3), 18, lb, [], quiet), best, 1e-5);
%! assert(linprog([], [], [], [1 1; 1 -1], [3 1], [], [], quiet), [2; 1], 1e-6);

%!test % verdicts come with their proofs
%! [~, ~, exitflag, output] = linprog([1 1], [1 1; -1 -1], [1 -2], [], [], [], [], quiet);
%! assert(exitflag, -2);
%! assert([1 -2] * output.farkas.ineqlin < 0);
%! [~, ~, exitflag, output] = linprog([-1 0], [1 -1], 1, [], [], [0 0], [], quiet);
%! assert(exitflag, -3);
%! assert(output.ray(1) > 0);

%!test % with crossed bounds x is x0, and fval is empty
%! [x, fval, exitflag] = linprog(f, A, b, [], [], [1 1 1], [2 0 2], [7 8 9], quiet);
%! assert({x, fval, exitflag}, {[7; 8; 9], [], -2});

%!test % options, old and new
%! [~, ~, ~, output] = linprog(f, A, b, [], [], lb, [], optimset(quiet, 'LargeScale', 'off', 'Simplex', 'on'));
%! assert(output.algorithm, 'simplex');
%! options = optimset(quiet, 'MaxIterations', 1, 'Presolve', false);
%! [~, ~, exitflag] = linprog(f, A, b, [], [], lb, [], options);
%! assert(exitflag, 0);
%! assert(linprog(f, A, b, [], [], lb, [], optimset(optimset('linprog'), quiet)), best, 1e-5);

%!warning <lb has 1 entries for 2 variables>
%! [~, ~, exitflag] = linprog([1 1], [], [], [], [], 0, [], quiet);
%! assert(exitflag, -3);
%!warning <did you mean 'MaxIter'> linprog(f, A, b, [], [], lb, [], struct('MaxItr', 9, 'Display', 'off'));

%!error <A\(2,1\) is NaN> linprog([1 1], [1 1; NaN 1], [1 1])
%!error <Aeq\(1,3\) is infinite> linprog(f, A, b, sparse([1 0 Inf]), 1)
%!error <f\(2\) is NaN> linprog([1 NaN], [], [])
%!error <A has 2 columns, but f has 3> linprog(f, [1 1], 1)
%!error <size of b is 2; expected 3> linprog(f, A, [1 2])
%!error <b must hold real numbers> linprog(f, A, b * i)
%!error <did you mean 'simplex'> linprog(f, A, b, [], [], [], [], struct('Algorithm', 'simplx'))
%!error <Aineq and bineq> linprog(struct('f', f, 'A', A, 'b', b))
%!error id=linprog:argument linprog(f)
