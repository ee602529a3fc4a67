% Tests of the MEX file, for Octave's test function.

%!shared f, A, b, lb, quiet, best
%! f = [-5; -4; -6]; A = [1 -1 1; 3 2 4; 3 2 0]; b = [20; 42; 30]; lb = zeros(3, 1);
%! quiet = optimset('Display', 'off');
%! best = [0; 15; 3];

%!function problem = read_text(text, varargin)
%!  file = tempname();
%!  remove = onCleanup(@() delete(file));
%!  id = fopen(file, 'w');
%!  fputs(id, text);
%!  fclose(id);
%!  problem = mpsread(file, varargin{:});
%!endfunction

%!test % five outputs, from each algorithm
%! for name = {'interior-point', 'interior-point-legacy', 'dual-simplex', 'simplex', 'active-set'}
%!   options = optimoptions('linprog', 'Display', 'off', 'Algorithm', name{1});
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

%!warning <x0 is ignored> % with crossed bounds x is x0, and fval is empty
%! [x, fval, exitflag] = linprog(f, A, b, [], [], [1 1 1], [2 0 2], [7 8 9], quiet);
%! assert({x, fval, exitflag}, {[7; 8; 9], [], -2});

%!test % options, old and new
%! warning('off', 'all', 'local');  % Octave's optimset does not know these names
%! [~, ~, ~, output] = linprog(f, A, b, [], [], lb, [], optimset(quiet, 'LargeScale', 'off', 'Simplex', 'on'));
%! assert(output.algorithm, 'simplex');
%! options = optimset(quiet, 'MaxIterations', 1, 'Presolve', false);
%! [~, ~, exitflag] = linprog(f, A, b, [], [], lb, [], options);
%! assert(exitflag, 0);
%! assert(linprog(f, A, b, [], [], lb, [], optimset(optimset('linprog'), quiet)), best, 1e-5);

%!test % active-set starts from x0, and says nothing of it
%! lastwarn('');
%! for options = {struct('LargeScale', 'off'), optimoptions('linprog', 'Algorithm', 'active-set')}
%!   evalc('x = linprog([0 0], [], [], [], [], [0 0], [9 9], [2 3], options{1});');
%!   assert(x, [2; 3], 1e-9);
%! end
%! assert(lastwarn(), '');

%!test % the default ends at a vertex, however it is asked for
%! for options = {[], optimset('linprog'), optimoptions('linprog'), optimoptions('linprog', 'Algorithm', 'auto')}
%!   evalc('x = linprog(-[1 1 1], [1 1 1; 1 -1 0; 0 1 -1], [1 1 1], [], [], lb, [], options{1});');
%!   assert(sort(x), [0; 0; 1]);
%! end

%!test % the options of Octave's own solvers draw no warning, and notify speaks only of a failure
%! options = optimset(optimset('fzero'), 'Display', 'notify');
%! assert(evalc('linprog(f, A, b, [], [], lb, [], options);'), '');
%! assert(evalc('linprog(f, [], [], [], [], lb, [], options);')(1:24), 'The problem is unbounded');

%!test % a message names a row as the user would
%! [~, ~, ~, output] = linprog([1 1], [1 1; 0 0], [4 -1], [1 -1], 0, [], [], quiet);
%! assert(any(strfind(output.message, '''A(2,:)''')));
%! [~, ~, ~, output] = linprog([1 1], [1 1], 4, [1 -1; 0 0], [0 1], [], [], quiet);
%! assert(any(strfind(output.message, '''Aeq(2,:)''')));

%!test % an option goes by either name or its first letters, and a copy stands alone
%! old = optimoptions('linprog', 'maxiter', 7, 'Alg', 'Dual-Simplex', 'TolFun', 1e-9);
%! new = optimoptions('linprog', old);
%! new.('MaxIterations') += 1;
%! assert({old.MaxIter, new.MaxIter, new.Algorithm(1:4), new.OptimalityTolerance}, {7, 8, 'dual', 1e-9});
%! assert(isequal(old, optimoptions(new, 'MaxIter', 7)) && ~isequal(old, new));
%! assert(isequal(resetoptions(old, {'MaxIter', 'Algorithm', 'TolFun'}), optimoptions(@linprog)));
%! assert(isa(old, 'optim.options.SolverOptions') && isprop(old, 'MaxTime') && ~isprop(old, 'TolX'));

%!test % Name=Value
%! options = optimoptions("linprog", Display="none", MaxTime=2 * 30);
%! assert({options.Display, options.MaxTime}, {'none', 60});

%!test % defaults follow the algorithm, and each may be set again
%! expected = {'interior-point', 200, 1e-8, 1e-6; 'interior-point-legacy', 85, 1e-8, 1e-6;
%!             'dual-simplex-highs', Inf, 1e-7, 1e-7; 'simplex', '10 n', 1e-6, 1e-7};
%! for row = expected'
%!   options = optimoptions('linprog', 'Algorithm', row{1});
%!   assert({options.MaxIter; options.TolFun; options.TolCon}, row(2:end));
%!   for name = properties(options)'
%!     options.(name{1}) = options.(name{1});
%!   end
%!   evalc('x = linprog(f, A, b, [], [], lb, [], options);');
%!   assert(x, best, 1e-5);
%! end

%!test % the display tells what is set from what is not
%! shown = evalc('options = optimoptions(''linprog'', ''MaxTime'', 60)');
%! assert(any(regexp(shown, 'Set properties:\s+MaxTime: 60\s+Default properties:.*Display: ''final''')));

%!test % mpsread turns each kind of row and objective into linprog's
%! warning('off', 'all', 'local');
%! text = 'max 5 + x + 2 y st r: 1 <= x + y <= 4 g: x >= 1 e: x - y = 0 n: y >= -1e30 gen y end';
%! p = read_text(text, 'ReturnNames', true);
%! assert({p.f, p.f0, p.intcon, p.solver}, {[-1; -2], -5, 2, 'intlinprog'});
%! assert(full([p.Aineq, p.bineq; p.Aeq, p.beq]), [1 1 4; -1 0 -1; -1 -1 -1; 1 -1 0]);
%! assert({p.variableNames, p.constraintNames.ineqlin}, {{'x'; 'y'}, {'r'; 'g'; 'r'}});
%! for text = {'min x end', 'min x st x = 0 end', 'min x st x + y >= 0 end'}
%!   p = read_text(text{1});
%!   p.options.Display = 'off';
%!   assert(linprog(p)(1), 0);
%! end
%!warning <the maximum is -fval> read_text('max x end');
%!error <line 1: expected> read_text('min x y end');
%!error id=linprog:file mpsread('absent.mps')

%!error <did you mean 'MaxTime'> optimoptions('linprog', 'MaxTme', 1)
%!error <'Max' may be MaxIterations or MaxTime> optimoptions('linprog', 'Max', 1)
%!error <MaxIter cannot be '-1'> options = optimoptions('linprog'); options.MaxIterations = -1;
%!error <in pairs> optimoptions('linprog', 'Display')
%!error <serves linprog alone> optimoptions('fmincon')

%!warning <lb has 1 entries for 2 variables>
%! [~, ~, exitflag] = linprog([1 1], [], [], [], [], 0, [], quiet);
%! assert(exitflag, -3);
%!warning <did you mean 'MaxIter'> linprog(f, A, b, [], [], lb, [], struct('MaxItr', 9, 'Display', 'off'));

%!error <A\(2,1\) is NaN> linprog([1 1], [1 1; NaN 1], [1 1])
%!error <Aeq\(1,3\) is infinite> linprog(f, A, b, sparse([1 0 Inf]), 1)
%!error <f\(2\) is NaN> linprog([1 NaN], [], [])
%!error <A has 2 columns, but f has 3> linprog(f, [1 1], 1)
%!error <A has more than two dimensions> linprog(f, ones(3, 1, 3), b)
%!error <beq\(2\) counts as infinite> linprog(f, [], [], A, [1 1e20 1])
%!error <size of x0 is 1> linprog(f, A, b, [], [], lb, [], 0, struct('Algorithm', 'active-set'))
%!error <size of b is 2; expected 3> linprog(f, A, [1 2])
%!error <b must hold real numbers> linprog(f, A, b * i)
%!error <did you mean 'simplex'> linprog(f, A, b, [], [], [], [], struct('Algorithm', 'simplx'))
%!error <Aineq and bineq> linprog(struct('f', f, 'A', A, 'b', b))
%!error id=linprog:argument linprog(f)
