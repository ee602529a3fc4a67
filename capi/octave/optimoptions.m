% OPTIMOPTIONS  Make or change the options of linprog.
%
%   options = optimoptions('linprog')                   the defaults; @linprog does as well
%   options = optimoptions('linprog', Name, Value, ...)
%   options = optimoptions(old, Name, Value, ...)       a changed copy
%   options = optimoptions('linprog', old)
%
%   Name=Value is another way to write a pair. A wrong name or value is an error. Read and set
%   an option with a dot, and undo that with resetoptions(options, Name).
%
%   See also linprog.

function options = optimoptions(solver, varargin)
  if nargin == 0
    error('linprog:argument', 'expected optimoptions(''linprog'', Name, Value, ...)');
  end
  if isa(solver, 'function_handle')
    solver = func2str(solver);
  end
  if isa(solver, 'optim.options.Linprog')
    options = solver;
  elseif ischar(solver) && strcmpi(solver, 'linprog')
    options = optim.options.Linprog();
  else
    error('linprog:argument', 'this optimoptions serves linprog alone; use optimset for others');
  end

  pairs = {};
  for k = 1:numel(varargin)
    if k == 1 && isa(varargin{k}, 'optim.options.Linprog')
      options = varargin{k};
      continue
    end
    % Octave takes Name=Value for an assignment, and passes on only the value.
    name = regexp(inputname(k + 1, false), '^(\w+)\s*=[^=]', 'tokens', 'once');
    pairs = [pairs, name, varargin(k)];
  end
  options = set(options, pairs{:});
end
