% MPSREAD  Read a model file as a problem struct for linprog.
%
%   problem = mpsread(file)
%   problem = mpsread(file, 'ReturnNames', true)
%
%   The file is MPS or LP, and may be packed. problem has the fields f, Aineq, bineq, Aeq, beq,
%   lb, ub, intcon, solver and options; with names, also variableNames and constraintNames.
%
%   A row >= is negated. A row with two sides becomes two, with the lower sides last. A maximum
%   becomes the minimum of -f, and a constant in the objective the field f0, each with a warning.
%   With integer variables, solver is 'intlinprog': set it to 'linprog' for the relaxation.
%
%   See also linprog.

function problem = mpsread(file, varargin)
  if nargin == 2 && ~isempty(regexpi(inputname(2, false), '^ReturnNames\s*='))
    varargin = [{'ReturnNames'}, varargin];  % Octave passes only the value of Name=Value
  end
  has_pair = numel(varargin) == 2 && strcmpi(varargin{1}, 'ReturnNames');
  if nargin == 0 || ~ischar(file) || ~(isempty(varargin) || has_pair)
    error('linprog:argument', 'expected mpsread(file), or mpsread(file, ''ReturnNames'', true)');
  end
  model = linprog('read file', locate(file));
  sense = 1 - 2 * model.maximize;
  warn_of_changes(model);

  is_equality = model.lower == model.upper & isfinite(model.lower);
  has_upper = model.upper < Inf & ~is_equality;
  has_lower = model.lower > -Inf & ~is_equality;
  equalities = positions(is_equality);
  first = positions(has_upper | has_lower);
  second = positions(has_upper & has_lower);
  inequalities = [first; second];
  signs = [2 * has_upper(first) - 1; -ones(size(second))];
  sides = model.upper(inequalities);
  sides(signs < 0) = 0 - model.lower(inequalities(signs < 0));

  problem.f = sense * model.f + 0;
  problem.Aineq = spdiags(signs, 0, numel(signs), numel(signs)) * model.A(inequalities, :);
  problem.bineq = sides;
  problem.Aeq = model.A(equalities, :);
  problem.beq = model.lower(equalities);
  problem.lb = model.lb;
  problem.ub = model.ub;
  problem.intcon = positions(model.is_integer);
  problem.solver = 'linprog';
  if ~isempty(problem.intcon)
    problem.solver = 'intlinprog';
  end
  problem.options = optimoptions('linprog');
  if model.constant ~= 0
    problem.f0 = sense * model.constant;
  end
  if has_pair && varargin{2}
    problem.variableNames = model.variable_names;
    problem.constraintNames.ineqlin = model.row_names(inequalities);
    problem.constraintNames.eqlin = model.row_names(equalities);
  end
end

% As fopen does, this expands ~ and looks along the path.
function path = locate(file)
  path = file_in_loadpath(tilde_expand(file));
  if isempty(path)
    path = tilde_expand(file);
  end
end

% A column, even for a single row.
function found = positions(mask)
  found = reshape(find(mask), [], 1);
end

function warn_of_changes(model)
  for notice = model.notices'
    if isempty(strfind(notice{1}, ': integer variables are relaxed'))  % intcon keeps them
      warning('linprog:notice', '%s', notice{1});
    end
  end
  if model.maximize
    warning('linprog:maximum', 'the file maximises, so f is negated, and the maximum is -fval');
  end
  if model.constant ~= 0
    warning('linprog:constant', 'fval will lack the constant of the objective, which is in f0');
  end
end
