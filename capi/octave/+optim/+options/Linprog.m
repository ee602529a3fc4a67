% OPTIM.OPTIONS.LINPROG  The options of linprog, as optimoptions returns them.
%
%   Read and set an option with a dot: options.MaxTime = 60. The names and the values come from
%   the library's table.

classdef Linprog < optim.options.SolverOptions
  properties (Access = private)
    chosen = struct();  % what the user has set, under the names that are shown
  end

  methods
    function options = Linprog(varargin)
      options = set(options, varargin{:});
    end

    function value = get(options, name)
      option = find_option(name);
      if isfield(options.chosen, option.shown)
        value = options.chosen.(option.shown);
      else
        value = default_value(options, option);
      end
    end

    function options = set(options, varargin)
      if mod(numel(varargin), 2) ~= 0
        error('linprog:argument', 'expected options in pairs of a name and a value');
      end
      for k = 1:2:numel(varargin)
        option = find_option(varargin{k});
        value = varargin{k + 1};
        if isempty(value) || (ischar(value) && is_formula(options, option, value))
          options = resetoptions(options, option.shown);
          continue
        end
        linprog('check option', option.name, value);
        if ischar(value)
          value = lower(value);
        end
        options.chosen.(option.shown) = value;
      end
    end

    function options = resetoptions(options, names)
      for name = reshape(cellstr(names), 1, [])
        option = find_option(name{1});
        if isfield(options.chosen, option.shown)
          options.chosen = rmfield(options.chosen, option.shown);
        end
      end
    end

    function varargout = subsref(options, index)
      if strcmp(index(1).type, '.')
        value = get(options, index(1).subs);
      else
        value = builtin('subsref', options, index(1));
      end
      if numel(index) > 1
        value = subsref(value, index(2:end));
      end
      varargout = {value};
    end

    function options = subsasgn(options, index, value)
      if numel(index) > 1 || ~strcmp(index.type, '.')
        error('linprog:argument', 'expected options.Name = value');
      end
      options = set(options, index.subs, value);
    end

    function names = fieldnames(~)
      table = option_table();
      names = {table.shown}';
    end

    function names = properties(options)
      names = fieldnames(options);
    end

    function found = isprop(~, name)
      table = option_table();
      found = ~isempty(name) && any(strcmp(name, {table.name, table.other_name}));
    end

    function values = struct(options)
      for name = fieldnames(options)'
        values.(name{1}) = get(options, name{1});
      end
    end

    function same = isequal(varargin)
      same = all(cellfun(@(options) isa(options, 'optim.options.Linprog'), varargin));
      if same
        values = cellfun(@(options) struct(options), varargin, 'UniformOutput', false);
        same = isequal(values{:});
      end
    end

    function disp(options)
      names = fieldnames(options);
      is_set = isfield(options.chosen, names);
      fprintf('  linprog options:\n\n   Set properties:\n');
      if ~any(is_set)
        fprintf('     No options set.\n');
      end
      print_values(options, names(is_set));
      fprintf('\n   Default properties:\n');
      print_values(options, names(~is_set));
    end
  end

  methods (Hidden)
    % For the MEX file. The library knows the other options' defaults best.
    function values = chosen_options(options)
      values = options.chosen;
    end
  end
end

function table = option_table()
  persistent rows
  if isempty(rows)
    cells = linprog('option table');
    rows = [cells{:}];
    for k = 1:numel(rows)
      rows(k).shown = rows(k).other_name;  % MATLAB's later name
      if isempty(rows(k).shown)
        rows(k).shown = rows(k).name;
      end
    end
  end
  table = rows;
end

% By either of its names, or by the first letters of one, in any letter case.
function option = find_option(name)
  if ~ischar(name) || isempty(name)
    error('linprog:argument', 'expected the name of an option');
  end
  table = option_table();
  names = {table.name; table.other_name};
  found = any(strcmpi(names, name));
  if ~any(found)
    found = any(strncmpi(names, name, numel(name)));
  end
  if ~any(found)
    linprog('check option', name, 'default');  % fails, and offers the nearest name
  elseif sum(found) > 1
    error('linprog:argument', '''%s'' may be %s', name, strjoin({table(found).shown}, ' or '));
  end
  option = table(found);
end

% The table gives a default as one value, or as clauses such as 'simplex 1e-6; the others 1e-7'.
function value = default_value(options, option)
  value = option.default;
  if any(value == ';')
    algorithm = regexprep(get(options, 'Algorithm'), '^dual-simplex.*', 'dual-simplex');
    family = regexprep(algorithm, '^interior-point.*', 'interior points');
    for subject = {algorithm, family, 'the others', 'interior[ -]points?'}
      pattern = ['(?:^|; | and |, )' subject{1} '(?:(?: and|,) [a-z-]+)* ([^;]+)'];
      found = regexp(option.default, pattern, 'tokens', 'once');
      if ~isempty(found)
        value = found{1};
        break
      end
    end
  end
  if ~isnan(str2double(value))
    value = str2double(value);
  end
end

% Whether the text stands for a number's default, as '10 n' does. A script may set what it has read.
function found = is_formula(options, option, text)
  found = option.is_number && strcmp(text, default_value(options, option));
end

function print_values(options, names)
  for name = names'
    value = get(options, name{1});
    if ischar(value)
      fprintf('%24s: ''%s''\n', name{1}, value);
    else
      fprintf('%24s: %g\n', name{1}, value);
    end
  end
end
